import type { Socket } from 'node:net'
import type { Link } from '../probe/protocol'

/** The runner's end of a connection, under the key that the probe gives its own end. */
export function linkOf(socket: Socket, key: string): Link {
  const open = socket.readable && socket.writable
  return { key, read: socket.bytesRead, written: socket.bytesWritten ?? 0, open, paused: false }
}

/** Whether everything that either side has sent, closing included, has reached the other. */
export function nothingInFlight(ours: Link[], theirs: Link[]): boolean {
  const keys = new Set([...ours, ...theirs].map((link) => link.key))
  return [...keys].every((key) => {
    const runner = ours.find((link) => link.key === key)
    const solution = theirs.find((link) => link.key === key)
    if (!runner || !solution) return key === 'stdin' || !(runner ?? solution)?.open
    if (!runner.open && !solution.open) return true
    const arrived = solution.read === runner.written && solution.open === runner.open
    return (solution.paused || arrived) && runner.read === solution.written
  })
}
