// Tells when an idle solution can really do no more, and is not just waiting for bytes on their way.
import type { Socket } from 'node:net'
import { UNMATCHED_REPORTS } from '../engine/trial/limits'
import type { ConnectionEnd, State } from '../engine/trial/protocol'

/** The runner's end of a connection, under the key that the probe gives its own end. */
export function connectionEnd(socket: Socket, key: string): ConnectionEnd {
  const open = socket.readable && socket.writable
  const [read, written] = [socket.bytesRead, socket.bytesWritten ?? 0]
  return { key, read, written, open, paused: false, hears: socket.readable }
}

type Agreement = 'agreed' | 'bytes-in-flight' | 'unmatched'

function compare(
  key: string,
  runner: ConnectionEnd | undefined,
  solution: ConnectionEnd | undefined,
): Agreement {
  if (!runner || !solution)
    return key === 'stdin' || !(runner ?? solution)?.open ? 'agreed' : 'unmatched'
  if (!runner.open && !solution.open) {
    // The runner has closed only its own half, and may still be owed answers, or the other close.
    const isOwed = runner.read < solution.written || solution.hasClosed
    return runner.hears && isOwed ? 'unmatched' : 'agreed'
  }
  const arrived =
    (solution.paused || solution.read === runner.written) && runner.read === solution.written
  if (runner.open && solution.open) return arrived ? 'agreed' : 'bytes-in-flight'
  return arrived && solution.paused ? 'agreed' : 'unmatched' // one side has yet to see the close
}

type Quiet = 'yes' | 'changed' | 'in-flight'

/** Returns a function to call with each idle report. Quiet takes two alike, with nothing in flight. */
export function watchForQuiet(): (
  theirs: State,
  ours: ConnectionEnd[],
  stdoutBytes: number,
) => Quiet {
  let lastSeen = ''
  let repeats = 0
  return (theirs, ours, stdoutBytes) => {
    const seen = JSON.stringify([theirs, ours, stdoutBytes])
    repeats = seen === lastSeen ? repeats + 1 : 0
    lastSeen = seen
    if (repeats === 0) return 'changed'

    const find = (links: ConnectionEnd[], key: string): ConnectionEnd | undefined =>
      links.find((link) => link.key === key)
    const agreements = [...ours, ...theirs.links].map(({ key }) =>
      compare(key, find(ours, key), find(theirs.links, key)),
    )
    if (stdoutBytes < theirs.written || agreements.includes('bytes-in-flight')) return 'in-flight'
    return agreements.includes('unmatched') && repeats < UNMATCHED_REPORTS ? 'in-flight' : 'yes'
  }
}
