// A generator's time runs from when it was asked, or was last given a chunk, until it gives one.
import { events } from '../events'
import type { Tracked } from '../tracked'
import { QUICK_MS } from './pace'
import { now } from './stopwatch'

/** After so many chunks, a quick generator is timed only once in so many. */
const SAMPLE = 512

const generators = new Map<
  Tracked,
  { askedAt: number; total: number; timed: number; asked: number }
>()
let waiting = 0
let lastChunkAt = 0

function onNext(part: Tracked): void {
  const times = generators.get(part) ?? { askedAt: 0, total: 0, timed: 0, asked: 0 }
  if (times.asked === 0) generators.set(part, times)
  const isQuick = ++times.asked > SAMPLE && times.total < times.timed * QUICK_MS
  if (times.askedAt > 0) return
  part.isQuick = isQuick && times.asked % SAMPLE !== 0
  if (part.isQuick) return
  times.askedAt = now()
  waiting++
}

function onData(one: Tracked): void {
  if (waiting === 0) return
  const time = now()
  const times = generators.get(one)
  if (times?.askedAt) {
    times.total += time - Math.max(times.askedAt, lastChunkAt)
    times.timed++
    times.askedAt = 0
    waiting--
  }
  lastChunkAt = time
}

export function timeGenerators(): void {
  events.next.subscribe(onNext)
  events.data.subscribe(onData)
  events.settle.subscribe((part) => {
    const { total, timed, asked } = generators.get(part) ?? {}
    // The last call of `next` only tells that it is done.
    if (total !== undefined && timed && asked)
      part.facts.busy = (total / timed) * Math.max(timed, asked - 1)
  })
}
