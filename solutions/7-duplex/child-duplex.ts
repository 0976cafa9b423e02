import { spawn } from 'node:child_process'
import { Duplex } from 'node:stream'

export default function connect(command: string, args: string[]): Duplex {
  const child = spawn(command, args)
  const duplex = Duplex.from({
    writable: child.stdin,
    readable: child.stdout,
  })
  child.on('error', (error) => duplex.destroy(error))
  return duplex
}
