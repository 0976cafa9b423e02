// Watches one stream without changing what it does. Most of this runs for every chunk, and under
// `explain` for millions: `npm run bench:explain` shows what a change costs.

import { looksAt, noteChunk, noteDeed, notePipe, pipes, watchClassic, watchDeeds } from './deeds'
import { noteEvent, watchedAs } from './listeners'
import { record, recordWrite, sizeOf } from './recorder'
import type { Backlog, CallbackMethod, StreamFacts, TraceEvent } from './recording'
import { describeError, learnerWrote } from './stack'
import type { Tally } from './tally'
import { describe } from './values'
import { type Loose, replace, wrap } from './wrap'

const CALLBACK_METHODS: CallbackMethod[] = ['write', 'writev', 'final', 'transform', 'flush']
const PLAIN_EVENTS = new Set(['pause', 'resume', 'drain', 'end', 'finish', 'close'])
const CHUNKS_PER_PULSE = 64

/** What `explain` changes, since its runs may be of any length. */
export const longRun = {
  /** After so many events, each stream has only its own `toRecord` left. */
  toRecord: 0,
  toRecordOfEach: Infinity,
  /** Events that were only counted. */
  unrecorded: 0,
  /** The facts of the streams whose calls may go unseen: see explain/pace.ts. */
  lean: new WeakSet<object>(),
  /** A generator is asked for a chunk, and it or any other stage gives one. */
  onAsk(_id: number): void {},
  onGive(_id: number): void {},
  onFirstWrite(_stream: object): void {},
  onPipe(_source: object, _target: object): void {},
  /** Called now and then while chunks move, even in a loop that never gives way. */
  pulse(_stream: object): void {},
}

let clock = 0
/** The stream whose `data` event or `write` is running now. */
let active: StreamFacts | undefined
/** The last stream to give a chunk that went nowhere at once, as in a `for await` loop. */
let pulled: StreamFacts | undefined
let writes = 0
let reads = 0

/** Grows whenever any stream takes or gives a chunk. */
export function activity(): number {
  return writes + reads
}

/** Whether any stream has given a chunk yet. */
export function dataHasCome(): boolean {
  return reads > 0
}

function connect(source: StreamFacts | undefined, target: StreamFacts): void {
  if (source && source.id !== target.id && !source.feeds.includes(target.id))
    source.feeds.push(target.id)
}

export function isRecorded(tally: Pick<Tally, 'toRecord'>): boolean {
  if (longRun.toRecord > 0) longRun.toRecord--
  else if (tally.toRecord > 0) tally.toRecord--
  else {
    longRun.unrecorded++
    return false
  }
  return true
}

export function noteBacklog(backlog: Backlog, before: number, level: number): void {
  if (level > backlog.peak) backlog.peak = level
  if (level - before > backlog.largestChunk) backlog.largestChunk = level - before
}

/** An HTTP message keeps no state of its own, but counts what its socket holds. */
export function waitingIn(stream: Loose): number {
  return stream._writableState?.length ?? ('outputData' in stream ? stream.writableLength : 0)
}

export function observe(
  stream: Loose,
  facts: StreamFacts,
  tally: Tally,
  factsOf: (stream: object) => StreamFacts | undefined,
): void {
  const looks = looksAt(facts)
  /** For the events that come with chunks, of which a long run records only the first. */
  const log = (type: TraceEvent['type'], chunk?: unknown): void => {
    if (!facts.isLate && isRecorded(tally)) record(stream, { stream: facts.id, type }, chunk)
    else tally.count(type)
    if (type === 'pause' || type === 'resume') tally.paused = type === 'pause'
  }
  const logAlways = (type: TraceEvent['type'], chunk?: unknown, from?: StreamFacts): void => {
    if (!facts.isLate) record(stream, { stream: facts.id, type, from: from?.id }, chunk)
  }

  // Libraries assign `_transform` and its kin after construction, so this waits for first use.
  let callbacksWatched = false
  const watchCallbacks = (): void => {
    callbacksWatched = true
    for (const method of CALLBACK_METHODS) {
      if (!learnerWrote(stream[`_${method}`])) continue
      facts.methods[method] = textOf(stream[`_${method}`])
      watchCallback(stream, method, facts, tally, () => log('callback'))
    }
    longRun.onFirstWrite(stream)
  }

  let endCalled = false
  /** Returns the event to record, if there is one. */
  const noteWrite = (chunk: unknown): Pick<TraceEvent, 'stream' | 'from'> | undefined => {
    writes++
    const { feeder } = tally
    const source =
      feeder && active !== feeder && !feeder.ended && longRun.lean.has(feeder) ? feeder : active
    if (source) {
      if (source !== feeder) connect(source, facts)
      tally.feeder = source
      source.carried[facts.id] = (source.carried[facts.id] ?? 0) + 1
    }
    noteChunk(stream, facts, 'write', chunk)
    if (facts.chunksIn < looks) noteDeed(facts, 'write')
    if (facts.owesDrain && tally.write.overruns++ <= looks) noteDeed(facts, 'overfill')
    facts.took ??= describe(chunk)
    facts.firstIn ??= ++clock
    facts.bytesIn += sizeOf(chunk)
    if (facts.chunksIn++ % CHUNKS_PER_PULSE === 0) longRun.pulse(stream)
    if (endCalled) facts.wroteAfterEnd = true
    if (facts.isLate || !isRecorded(tally)) return undefined
    const from = active ?? pulled
    return { stream: facts.id, from: from === facts ? undefined : from?.id }
  }
  const takeIn = (deliver: Loose, self: unknown, args: unknown[]): unknown => {
    const happening = noteWrite(args[0])
    const outer = active
    let threw = true
    active = facts
    try {
      const result = happening
        ? deliverRecorded(stream, happening, deliver, self, args)
        : deliver.apply(self, args)
      threw = false
      return result
    } finally {
      active = outer
      if (threw) facts.threwAt ??= ++clock
    }
  }

  let ending = false
  replace(
    stream,
    'write',
    (write) =>
      function (...args) {
        if (ending) return write.apply(this, args) // some versions of end(chunk) call write(chunk)
        if (!callbacksWatched) watchCallbacks()
        const accepted = takeIn(write, this, args)
        if (accepted === false) {
          const before = facts.owesDrain ? tally.waiting : 0
          tally.waiting = waitingIn(stream)
          noteBacklog(tally.write, before, tally.waiting)
          log('full')
        }
        facts.owesDrain = accepted === false
        return accepted
      },
  )

  wrap(stream, 'end', (end, args) => {
    if (!callbacksWatched) watchCallbacks()
    const hasChunk = args[0] !== undefined && args[0] !== null && typeof args[0] !== 'function'
    ending = tally.isEnding = true
    noteDeed(facts, 'end')
    try {
      return hasChunk ? takeIn(end, undefined, args) : end(...args)
    } finally {
      ending = false
      endCalled = true
    }
  })

  let pushes = 0
  replace(
    stream,
    'push',
    (push) =>
      function (...args) {
        const chunk = args[0]
        if (chunk === null) {
          noteDeed(facts, 'end')
          tally.pushedFull = false
          return push.apply(this, args)
        }
        noteChunk(stream, facts, 'read', chunk)
        if (facts.ended && stream.destroyed) noteDeed(facts, 'latePush')
        if (pushes < looks) noteDeed(facts, 'push')
        if (++pushes % CHUNKS_PER_PULSE === 0) longRun.pulse(stream)
        if (tally.pushedFull && tally.read.overruns++ <= looks) noteDeed(facts, 'overfill')
        const state = stream._readableState
        const before = state?.length ?? 0
        tally.timer?.beforePush()
        const more = push.apply(this, args)
        if (more === false) tally.timer?.onFull()
        tally.pushedFull = more === false
        if (tally.pushedFull && state) noteBacklog(tally.read, before, state.length)
        log('push', chunk)
        return more
      },
  )

  wrap(stream, 'pipe', (pipe, args) => {
    const target = factsOf(args[0])
    if (target) notePipe(facts, target, active)
    watchClassic(args[0], target)
    return pipe(...args)
  })

  let lastObject: unknown
  const noteData = (value: unknown): void => {
    if (facts.chunksOut < looks && !stream._readableState) noteDeed(facts, 'push')
    tally.pushedFull = false
    facts.gave ??= describe(value)
    if (facts.ended) facts.gaveAfterEnd = true
    if (typeof value === 'string') noteChunk(stream, facts, 'read', value)
    else if (typeof value === 'object' && !ArrayBuffer.isView(value)) {
      if (value === lastObject) facts.gaveOneObjectTwice = true
      lastObject = value
    }
    facts.firstOut ??= ++clock
    reads++
    facts.chunksOut++
    facts.bytesOut += sizeOf(value)
    log('data', value)
  }
  const noteOther = (event: Loose, value: Loose): void => {
    if (event === 'drain') facts.owesDrain = false
    if (event === 'drain' || event === 'pause' || event === 'resume') log(event)
    else if (event === 'pipe') {
      // A crypto stream is made only when it is first used, which may be by this very `pipe`.
      const source = factsOf(value)
      if (source && !pipes.some(({ from, to }) => from === source.id && to === facts.id))
        notePipe(source, facts, active)
      connect(source, facts)
      logAlways('pipe', undefined, source)
      longRun.onPipe(value, stream)
      longRun.pulse(stream)
    } else if (event === 'error') {
      facts.error ??= describeError(value)
      facts.failedAt ??= ++clock
      logAlways('error', facts.error.message)
    } else if (PLAIN_EVENTS.has(event)) {
      if (event === 'end' && !stream._readableState) noteDeed(facts, 'end')
      logAlways(event)
      facts.ended ||= event === 'end'
      facts.finished ||= event === 'finish'
    }
  }

  watchDeeds(stream, facts)
  const watched = watchedAs(stream, facts)
  replace(
    stream,
    'emit',
    (emit) =>
      function (...args) {
        const event = args[0]
        if (event !== watched.latest) noteEvent(watched, event)
        if (event !== 'data') {
          noteOther(event, args[1])
          return emit.apply(this, args)
        }
        noteData(args[1])
        const writesBefore = writes
        const outer = active
        active = facts
        try {
          return emit.apply(this, args)
        } finally {
          active = outer
          if (writes === writesBefore) pulled = facts
        }
      },
  )
}

/** Apart, since a closure would cost its function an allocation even where it is not reached. */
function deliverRecorded(
  stream: Loose,
  happening: Pick<TraceEvent, 'stream' | 'from'>,
  deliver: Loose,
  self: unknown,
  args: unknown[],
): unknown {
  return recordWrite(stream, happening, args[0], () => deliver.apply(self, args))
}

export function textOf(method: unknown): string {
  return Function.prototype.toString.call(method).slice(0, 200)
}

function watchCallback(
  stream: Loose,
  method: CallbackMethod,
  facts: StreamFacts,
  tally: Tally,
  onCallback: () => void,
): void {
  const isPerChunk = method !== 'final' && method !== 'flush'
  let looks = looksAt(facts)
  let resultLooks = looks
  replace(
    stream,
    `_${method}`,
    (original) =>
      function (...args) {
        const callback = args[args.length - 1]
        if (typeof callback !== 'function') return original.apply(this, args)
        let called = false
        const calledBack = (...results: unknown[]): unknown => {
          if (called) facts.calledBackTwice = method
          else facts.owes = tally.owed = undefined
          called = true
          if (resultLooks > 0 && results[1] != null && resultLooks--) noteDeed(facts, 'push')
          if (looks > 0 && isPerChunk && looks--) noteDeed(facts, 'callback')
          onCallback()
          return callback(...results)
        }
        facts.owes = method
        const result =
          args.length === 3
            ? original.call(this, args[0], args[1], calledBack)
            : original.call(this, ...args.slice(0, -1), calledBack)
        if (!called) tally.owed = calledBack
        return result
      },
  )
}
