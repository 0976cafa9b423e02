// What is counted of a stream for every chunk, even in a run too long to record.
import type { Backlog, StreamFacts, TraceEvent } from './recording'

export class Tally {
  /** How many more of its events go to the recorder, once the run's first ones have. */
  toRecord = Infinity
  full = 0
  drain = 0
  pause = 0
  paused = false
  isEnding = false
  /** What its write buffer held after the last `write` that was seen to fill it. */
  waiting = 0
  /** The last stream whose chunk it was given. */
  feeder: StreamFacts | undefined = undefined
  /** `push` has returned false, and no chunk has come out since. */
  pushedFull = false
  timer: { beforePush(): void; onFull(): void } | undefined = undefined
  readonly write = backlog()
  readonly read = backlog()
  /** The callback that the learner's method was given, and has not called. */
  owed: object | undefined = undefined

  /** For an event that is not recorded. */
  count(type: TraceEvent['type']): void {
    if (type === 'full') this.full++
    else if (type === 'drain') this.drain++
    else if (type === 'pause') this.pause++
  }
}

function backlog(): Backlog {
  return { peak: 0, overruns: 0, largestChunk: 0 }
}
