// Which line of the solution did what to a stream, and with which chunks.
import type { CallSiteName, PipeFacts, Place, StreamFacts } from './recording'
import { directCaller, frames, isLearners, learnerLine, placeOf } from './stack'
import { describe } from './values'
import { type Loose, wrap } from './wrap'

/** Finding a caller takes time. A line that does something to a stream does so early on. */
const MOST_LOOKS = 12
const FEW_LOOKS = 2
const MOST_PIPES = 400

export const pipes: PipeFacts[] = []
const looks = new WeakMap<StreamFacts, Partial<Record<CallSiteName, number>>>()

/** A late stream is taken to be used as the earlier ones from its line were. */
export function looksAt({ isLate, origin }: StreamFacts): number {
  if (isLate) return 0
  return origin === 'given' ? FEW_LOOKS : MOST_LOOKS
}

/** Call it from the wrapper of the method that does the deed. */
export function noteDeed(facts: StreamFacts, deed: CallSiteName, find = directCaller): void {
  if (facts.at[deed] || (facts.isLate && deed !== 'overfill')) return
  const counts = looks.get(facts) ?? {}
  looks.set(facts, counts)
  counts[deed] = (counts[deed] ?? 0) + 1
  if (counts[deed] <= (looksAt(facts) || FEW_LOOKS)) facts.at[deed] = find()
}

/** Notes a chunk that is on its way into one side of a stream. */
export function noteChunk(
  stream: Loose,
  facts: StreamFacts,
  side: 'write' | 'read',
  chunk: Loose,
): void {
  if (typeof chunk === 'string' && chunk.length < 100_000)
    facts.garbled ||= chunk.includes('\uFFFD')
  if (facts.refused || typeof chunk === 'string' || ArrayBuffer.isView(chunk)) return
  const state = side === 'write' ? stream._writableState : stream._readableState
  const takesBytes = state ? !state.objectMode : side === 'write' && 'outputData' in stream
  const isRefused = side === 'write' ? chunk === null || takesBytes : takesBytes && chunk != null
  if (isRefused) facts.refused = { value: describe(chunk), side, place: learnerLine() }
}

export function watchDeeds(stream: Loose, facts: StreamFacts): void {
  for (const deed of ['destroy', 'setEncoding'] as const) {
    wrap(stream, deed, (proceed, args) => {
      noteDeed(facts, deed)
      return proceed(...args)
    })
  }
  // A pipe pauses its source again and again, so later pauses are put down to the last caller seen.
  let pauses = 0
  let pauser: Place | undefined
  wrap(stream, 'pause', (pause) => {
    if (pauses++ < 4 * looksAt(facts)) pauser = directCaller()
    facts.pausedAt = pauser
    if (pauser) facts.at.pause ??= pauser
    return pause()
  })
  wrap(stream, 'resume', (resume) => {
    facts.pausedAt = undefined
    return resume()
  })
}

export function notePipe(
  from: StreamFacts,
  to: StreamFacts,
  during: StreamFacts | undefined,
): void {
  if (pipes.length >= MOST_PIPES || from.isLate || to.isLate) return
  const stack = frames()
  const caller = stack.find(isLearners)
  const byLearner = caller === stack[0]
  if (caller)
    pipes.push({
      from: from.id,
      to: to.id,
      place: placeOf(caller),
      byLearner,
      during: during?.id,
    })
}

let onlooker: ((stream: Loose) => void) | undefined

/** Shows it each classic stream that has been given its methods. */
export function onClassic(look: typeof onlooker): void {
  onlooker = look
}

/** A classic stream gets its methods after it was made, and so after the probe has looked. */
export function watchClassic(stream: Loose, facts: StreamFacts | undefined): void {
  if (facts?.origin !== 'made' || stream._writableState || 'outputData' in stream) return
  onlooker?.(stream)
  wrap(stream, 'write', (write, args) => {
    const accepted = write(...args)
    facts.owesDrain = accepted === false
    return accepted
  })
  wrap(stream, 'end', (end, args) => {
    facts.endedWithChunk ||= args[0] !== undefined
    return end(...args)
  })
}
