// Keeps memory flat however many streams a program makes. The first few that each line makes are
// kept for good. The rest are late: they borrow the ids of those in turn, so that nothing gathers
// ids without end, and once they close only their sums remain.
import type { Folded, StreamFacts } from '../recording'
import { kept, type Observed } from '../streams'
import { replace } from '../wrap'
import { addTimes } from './timing'

/** A line that makes two, three or four at a time gives each the id of one that played its part. */
const KEPT_PER_LINE = 24
const MOST_KEPT = 1000
/** Those that have been open longest, since a stream that is stuck or leaked stays open. */
const OPEN_PER_LINE = 64
const COUNTED = ['chunksIn', 'bytesIn', 'chunksOut', 'bytesOut'] as const

interface Kind {
  first: Observed[]
  late: number
  open: Set<Observed>
  /** Closed, with more to tell than their sums. */
  remarkable: Set<Observed>
}

const kinds = new Map<string, Kind>()
/** By the id that they have borrowed. */
const sums = new Map<number, Folded>()

function add(to: Map<number, Folded>, facts: StreamFacts): void {
  const folded = to.get(facts.id)
  if (folded) for (const name of COUNTED) folded[name] += facts[name]
}

function isRemarkable(
  { wroteAfterEnd, calledBackTwice, backlog }: StreamFacts,
  kind: Kind,
): boolean {
  const peakOf = (one: StreamFacts['backlog']): number => one.write.peak + one.read.peak
  const isWorst = [...kind.first, ...kind.remarkable].every(
    ({ facts }) => peakOf(backlog) > 2 * peakOf(facts.backlog),
  )
  return isWorst || ((wroteAfterEnd || !!calledBackTwice) && kind.remarkable.size < KEPT_PER_LINE)
}

function foldWhenClosed(one: Observed, kind: Kind): void {
  const { stream, facts } = one
  let folded = false
  const close = (): void => {
    folded = true
    add(sums, facts)
    addTimes(one, kept[facts.id] as Observed)
    kind.open.delete(one)
    if (isRemarkable(facts, kind)) kind.remarkable.add(one)
  }
  // Not every stream emits `close`.
  const isOver = (event: unknown): boolean =>
    event === 'close' ||
    (event === 'end' && (facts.finished || !stream._writableState)) ||
    (event === 'finish' && (facts.ended || !stream._readableState))
  replace(
    stream,
    'emit',
    (emit) =>
      function (...args) {
        if (args[0] !== 'data' && !folded && isOver(args[0])) close()
        return emit.apply(this, args)
      },
  )
}

export function fold(one: Observed): void {
  const { name, library, place, column } = one.facts
  const key = `${name} ${library} ${place?.file}:${place?.line}:${column}`
  const kind = kinds.get(key) ?? { first: [], late: 0, open: new Set(), remarkable: new Set() }
  const { length } = kind.first
  kinds.set(key, kind)
  if (length === 0 || (length < KEPT_PER_LINE && kept.length < MOST_KEPT)) {
    kind.first.push(one)
    return
  }
  const { id, at } = (kind.first[kind.late++ % length] as Observed).facts
  one.facts.at = { write: at.write, push: at.push, pause: at.pause, destroy: at.destroy }
  const folded = sums.get(id) ?? { streams: 0, chunksIn: 0, bytesIn: 0, chunksOut: 0, bytesOut: 0 }
  sums.set(id, folded)
  folded.streams++
  one.facts.isLate = true
  one.facts.id = id
  if (kind.open.size < OPEN_PER_LINE) kind.open.add(one)
  foldWhenClosed(one, kind)
}

/** The late streams that are still held. */
export function lateStreams(): Observed[] {
  return [...kinds.values()].flatMap(({ open, remarkable }) => [...open, ...remarkable])
}

/** By the id of the stream that they are counted with. */
export function foldedSums(): Map<number, Folded> {
  const all = new Map([...sums].map(([id, folded]) => [id, { ...folded }]))
  for (const { open } of kinds.values()) for (const { facts } of open) add(all, facts)
  return all
}
