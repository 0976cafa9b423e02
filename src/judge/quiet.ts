// Tells when an idle solution can really do no more, and is not just waiting for bytes on their way.
import type { Socket } from 'node:net'
import type { Link, State } from '../probe/protocol'
import { IN_FLIGHT_MS } from './limits'

/** The runner's end of a connection, under the key that the probe gives its own end. */
export function linkOf(socket: Socket, key: string): Link {
  const open = socket.readable && socket.writable
  return { key, read: socket.bytesRead, written: socket.bytesWritten ?? 0, open, paused: false }
}

/** Whether everything that either side has sent, closing included, has reached the other. */
function nothingInFlight(ours: Link[], theirs: Link[]): boolean {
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

type Quiet = 'yes' | 'changed' | 'in-flight'

/** Returns a function to call with each idle report. Quiet takes two alike, with nothing in flight. */
export function watchForQuiet(): (theirs: State, ours: Link[], stdoutBytes: number) => Quiet {
  let lastSeen = ''
  let since = 0
  return (theirs, ours, stdoutBytes) => {
    const seen = JSON.stringify([theirs, ours, stdoutBytes])
    if (seen !== lastSeen) {
      lastSeen = seen
      since = performance.now()
      return 'changed'
    }
    const arrived = stdoutBytes >= theirs.written && nothingInFlight(ours, theirs.links)
    return arrived || performance.now() - since > IN_FLIGHT_MS ? 'yes' : 'in-flight'
  }
}
