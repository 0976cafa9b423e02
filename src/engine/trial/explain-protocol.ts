// What `explain` and its probe say to each other, as lines of JSON on REPORT_FD.
import type { Program } from '../load/program'
import type { ErrorFacts, Facts, Note } from '../record/recording'

export const WATCHED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
export type WatchedSignal = (typeof WATCHED_SIGNALS)[number]

/** With no chunk moved for so long, the probe reports unasked. */
export const QUIET_MS = 3000

export interface ExplainPlan {
  program: Program
  /** Plain Node cannot run it, so the workshop's own loader does. */
  needsLoader: boolean
  /** Its events will be played on a page, so more of them are recorded. */
  forPage: boolean
}

export interface RunSoFar {
  facts: Facts
  notes: Note[]
  /** The program's files that were found only as it ran. */
  adopted: string[]
  /** Nothing has moved of late, and all that it waits for is its own connections to itself. */
  isSealed: boolean
  /** Milliseconds in all, and those of them in which code ran that belongs to no stage. */
  elapsed: number
  elsewhere: number
}

export type ExplainReport =
  /** `rest`: the event loop was empty. `cut`: the process is about to end with work in hand. */
  | { type: 'snapshot'; why: 'pulse' | 'quiet' | 'rest' | 'cut'; snapshot: RunSoFar }
  | { type: 'crash'; error: ErrorFacts }
  | { type: 'signal'; signal: WatchedSignal }
  /** The signals that the program has listeners of its own for. */
  | { type: 'handles'; signals: WatchedSignal[] }
