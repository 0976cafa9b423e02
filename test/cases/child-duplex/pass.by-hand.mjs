import { spawn } from 'node:child_process'
import { Duplex } from 'node:stream'

export default (command, args) => {
  const { stdin, stdout } = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] })
  const duplex = new Duplex({
    write: (chunk, _encoding, next) => void stdin.write(chunk, next),
    final: (done) => void stdin.end(done),
    read: () => void stdout.resume(),
  })
  stdout.on('data', (chunk) => duplex.push(chunk) || stdout.pause())
  stdout.on('end', () => duplex.push(null))
  return duplex
}
