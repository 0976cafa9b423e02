// How long each stream's own work takes, and how long it waits for its reader.
import { isPiped } from '../../node/streams'
import { events } from '../events'
import type { Tracked } from '../tracked'
import { Stopwatch } from './stopwatch'

export class Times {
  readonly reading = new Stopwatch()
  readonly writing = new Stopwatch()
  /** The program's `data` listeners, and the waits with a full buffer. */
  readonly reader = new Stopwatch()
  hasPushed = false
  /** How many of its `data` events are being timed just now. One may cause another. */
  timedEvents = 0

  get stopwatches(): Stopwatch[] {
    return [this.reading, this.writing, this.reader]
  }
}

export function timesOf(one: Tracked): Times {
  one.times ??= new Times()
  return one.times
}

/** A Transform's `_read` only lets its next chunk in. */
const isSource = ({ stream }: Tracked): boolean => typeof stream._transform !== 'function'

function beforeWork(one: Tracked, method: string): void {
  const times = timesOf(one)
  const { methods, name } = one.facts
  if (method !== 'read') {
    times.writing.isNodes = one.work.length === 0
    times.writing.startCall()
    return
  }
  times.reader.endWait()
  if (!isSource(one)) return
  times.hasPushed = false
  // `Readable.from` gives a plain Readable, whose work is the learner's iterable.
  times.reading.isNodes = !methods.read && name !== 'Readable'
  times.reading.startCall()
}

function afterWork(one: Tracked, method: string, hasCalledBack: boolean): void {
  const { reading, writing, hasPushed } = timesOf(one)
  if (method === 'read' && !isSource(one)) return
  const [stopwatch, isDone] = method === 'read' ? [reading, hasPushed] : [writing, hasCalledBack]
  stopwatch.endCall()
  if (!isDone) stopwatch.startWait()
}

const isListenedTo = ({ standIn, weight }: Tracked): boolean =>
  weight > 0 && !!standIn.heard?.listeners.some(({ event }) => event === 'data')

export function timeStreams(): void {
  events.work.subscribe(beforeWork)
  events.afterWork.subscribe(afterWork)
  events.callback.subscribe((one) => one.times?.writing.endWait())
  events.push.subscribe(({ times }) => {
    if (!times) return
    times.hasPushed = true
    times.reading.endWait()
  })
  events.afterPush.subscribe((one, _chunk, hasRoom) => {
    if (hasRoom || one.weight === 0) return
    if (!isSource(one)) timesOf(one).writing.endWait()
    // What it is piped to is timed by itself.
    if (!isPiped(one.stream)) timesOf(one).reader.startWait()
  })
  events.data.subscribe((one) => {
    if (one.facts.origin === 'part' || !(one.times?.timedEvents || isListenedTo(one))) return
    timesOf(one).timedEvents++
    timesOf(one).reader.startCall()
  })
  events.afterData.subscribe(({ times }) => {
    if (!times?.timedEvents) return
    times.timedEvents--
    times.reader.endCall()
  })
  events.fold.subscribe(({ times, standIn, weight }) => {
    if (!times) return
    for (const name of ['reading', 'writing', 'reader'] as const)
      timesOf(standIn)[name].total += weight * times[name].total
  })
  events.settle.subscribe(({ facts, times }) => {
    if (!times) return
    facts.busy = times.reading.total + times.writing.total
    facts.waited = times.reader.total
  })
}
