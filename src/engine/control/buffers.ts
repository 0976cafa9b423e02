// How much data the solution's streams have taken, and how much they hold.
import type { StreamBuffer } from '../node/streams'
import { heldStreams } from '../record/long-runs'
import type { Backlog } from '../record/recording'
import type { State } from '../trial/protocol'

/** What an object counts as, beside bytes. */
const OBJECT_BYTES = 16

/** What waits in all the buffers, and how much of it is past their limits by more than one chunk. */
export function bufferLevels(): Pick<State, 'queued' | 'overfilled'> {
  const levels = { queued: 0, overfilled: 0 }
  const add = (buffer: StreamBuffer | undefined, { largestChunk }: Backlog): void => {
    if (!buffer) return
    const unit = buffer.objectMode ? OBJECT_BYTES : 1
    levels.queued += unit * buffer.length
    levels.overfilled += unit * Math.max(0, buffer.length - buffer.highWaterMark - largestChunk)
  }
  for (const one of heldStreams())
    for (const side of ['write', 'read'] as const) add(one.buffer(side), one.facts.backlog[side])
  return levels
}

/** How much the solution has taken from the streams that a scenario gave it. */
export function takenFromGiven(): number {
  const given = heldStreams().filter(({ facts }) => facts.origin === 'given')
  return given.reduce((sum, { facts }) => sum + facts.bytesOut, 0)
}
