// What feeds what, and the stages that are no Node streams. Only a run for a picture finds these.
import type { Place, StreamFacts } from './recording'

/** How chunks get from one stream or part to another, the best attested first. */
export const TIES = [
  'pipe', // by `pipe`, `pipeline`, `pipeTo` or their kin
  'pull', // the second reads the first, to make its own output
  'process', // through a child process
  'network', // the second is the answer to the first
  'write', // the first writes to the second while it takes a chunk itself
  'push', // code pushes the first's chunks to the read side of the second
  'code', // code that reads the first writes to the second
  'guess', // the second was written to soon after the first had given a chunk
] as const
export type Tie = (typeof TIES)[number]

export interface Wiring {
  /** By the id of each stream or part that feeds it. */
  from: Record<number, Tie>
  /** Where these are known better than at its construction. */
  known?: Partial<
    Pick<StreamFacts, 'name' | 'origin' | 'place' | 'column' | 'library' | 'writable'>
  >
  kind?: PartKind
  /** The solution has had it in its hands. */
  isHeld?: boolean
  /** Node made it for its own use, as it does the socket under an HTTP message. */
  isPlumbing?: boolean
  /** It emits no `data` for the chunks that it pipes, as is the way of streamx. */
  pipesSilently?: boolean
  /** Its error is the one with which Node stops a stream whose reader wants no more. */
  wasLeft?: boolean
  /** It only stands for others: chunks go in at `head`, and come out of `tail`. */
  wraps?: { head?: number; tail?: number }
  /** It is the function that this stream runs. */
  sameAs?: number
  /** What went into a stream that was given its `write` after it was constructed. */
  intake?: { chunks: number; bytes: number }
}

export type PartKind = 'generator' | 'function' | 'iterable' | 'operator' | 'web' | 'readline'

type Shared = 'readable' | 'writable' | 'ended' | 'finished' | 'destroyed' | 'error'
type Counts = 'chunksIn' | 'bytesIn' | 'chunksOut' | 'bytesOut'

/** A stage that is no Node stream, such as a generator. */
export interface PartFacts extends Pick<StreamFacts, Shared | Counts> {
  /** Below zero, so that no stream has it. */
  id: number
  name: string
  place?: Place
  wiring: Wiring
}
