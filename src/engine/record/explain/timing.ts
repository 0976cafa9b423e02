// Where the time goes: how long each stream's own work takes, and how long it waits for its reader.
import { performance } from 'node:perf_hooks'
import { longRun, textOf } from '../observe'
import { learnerWrote } from '../stack'
import type { Observed } from '../streams'
import { type Loose, wrap } from '../wrap'

/** While events are recorded, that is most of what a call shorter than this spends its time on. */
const SHORT_MS = 0.2

/** A stage that takes less than this for a chunk is slowed by being timed. */
export const QUICK_MS = 0.04
const FIRST_CHUNKS = 512

const now = performance.now.bind(performance)
const idleTime = (): number => performance.nodeTiming.idleTime

/** The time of the timed calls that the innermost one has made. */
let nested = 0
/** The time that all stages have kept the processor for. */
let worked = 0
/** The time in which quick streams ran untimed, and how much of it they were guessed to have had. */
const untimed = { total: 0, until: 0, guessed: 0 }

export class Stopwatch {
  total = 0
  /** Where a wait that is being timed began. */
  private since: number | undefined

  /** Node's own streams hold things up only while the process has nothing else to do. */
  isNodes = false

  /** Times a call, without the other stages' work inside it. */
  time(work: Loose, self: unknown, args: unknown[]): unknown {
    const [start, outer] = [now(), nested]
    nested = 0
    try {
      return work.apply(self, args)
    } finally {
      const took = now() - start
      if (longRun.toRecord === 0 || took - nested > SHORT_MS) this.add(took - nested)
      nested = outer + took
    }
  }

  add(time: number): void {
    this.total += time
    worked += time
    nested += time
  }

  guess(time: number): void {
    this.add(time)
    untimed.guessed += time
  }

  startWait(): void {
    this.since ??= this.reading()
  }

  endWait(): void {
    if (this.since !== undefined) this.total += Math.max(0, this.reading() - this.since)
    this.since = undefined
  }

  private reading(): number {
    return this.isNodes ? idleTime() : now() - worked
  }
}

interface Times {
  reading: Stopwatch
  writing: Stopwatch
  /** The program's `data` listeners, and the waits with a full buffer. */
  reader: Stopwatch
}

const times = new WeakMap<Observed, Times>()

export function timesOf(one: Observed): Times {
  const known = times.get(one)
  if (known) return known
  const fresh = { reading: new Stopwatch(), writing: new Stopwatch(), reader: new Stopwatch() }
  times.set(one, fresh)
  return fresh
}

export function addTimes(late: Observed, to: Observed): void {
  for (const name of ['reading', 'writing', 'reader'] as const)
    timesOf(to)[name].total += timesOf(late)[name].total
}

/** The time in the stages and at rest. Most of the rest of a quick stream's time is the probe's. */
export function timeAccounted(): number {
  return worked + idleTime()
}

export function noteUntimed(since: number): void {
  const time = now()
  untimed.total += time - Math.max(since, untimed.until)
  untimed.until = time
}

/** The time that code is known to have run for outside every stage. */
export function timeElsewhere(): number {
  return Math.max(0, now() - idleTime() - (worked - untimed.guessed) - untimed.total)
}

export function timeReading(one: Observed): void {
  const { stream, facts, tally } = one
  if (!stream._readableState) return
  const { reading, writing, reader } = timesOf(one)
  const isSource = typeof stream._transform !== 'function'
  let hasPushed = false
  // `Readable.from` and many programs assign `_read` after construction, so this waits for first use.
  let isTimed = false
  const timeRead = (): void => {
    isTimed = true
    if (learnerWrote(stream._read)) facts.methods.read = textOf(stream._read)
    reading.isNodes = !facts.methods.read && facts.name !== 'Readable'
    wrap(stream, '_read', (read, args) => {
      reader.endWait()
      if (!isSource) return read(...args)
      hasPushed = false
      const result = reading.time(read, undefined, args)
      if (!hasPushed) reading.startWait()
      return result
    })
  }
  wrap(stream, 'read', (read, args) => {
    if (!isTimed) timeRead()
    return read(...args)
  })
  tally.timer = {
    beforePush() {
      hasPushed = true
      reading.endWait()
    },
    onFull() {
      if (!isSource) writing.endWait()
      // What it is piped to is timed by itself.
      if (!stream._readableState.pipes?.length) reader.startWait()
    },
  }
}

export function timeWriting(one: Observed): void {
  const { stream, facts } = one
  const { writing } = timesOf(one)
  writing.isNodes = Object.keys(facts.methods).length === 0
  for (const name of typeof stream._transform === 'function'
    ? ['_transform']
    : ['_write', '_writev'])
    wrap(stream, name, (write, args) => {
      const callback = args.at(-1)
      if (typeof callback !== 'function') return write(...args)
      let called = false
      const calledBack = (...results: unknown[]): unknown => {
        called = true
        writing.endWait()
        return callback(...results)
      }
      const result = writing.time(write, undefined, args.with(-1, calledBack))
      if (!called) writing.startWait()
      return result
    })
}

/** A generator's time runs from when it was asked, or was last given a chunk, until it gives one. */
const generators: Array<{ askedAt: number; total: number; timed: number; chunks: number }> = []
let asked = 0
let lastGift = 0

export function onAsk(id: number): void {
  generators[-id] ??= { askedAt: 0, total: 0, timed: 0, chunks: 0 }
  const generator = generators[-id] as (typeof generators)[number]
  const isQuick = ++generator.chunks > FIRST_CHUNKS && generator.total < generator.timed * QUICK_MS
  if (generator.askedAt > 0 || (isQuick && generator.chunks % FIRST_CHUNKS !== 0)) return
  generator.askedAt = now()
  asked++
}

export function onGive(id: number): void {
  if (asked === 0) return
  const time = now()
  const generator = id < 0 ? generators[-id] : undefined
  if (generator?.askedAt) {
    generator.total += time - Math.max(generator.askedAt, lastGift)
    generator.timed++
    generator.askedAt = 0
    asked--
  }
  lastGift = time
}

/** By the id of each one's part. */
export function generatorTimes(): Record<number, number> {
  return Object.fromEntries(
    generators.flatMap(({ total, timed, chunks }, index) => [
      [-index, timed && (total / timed) * Math.max(timed, chunks - 1)],
    ]),
  )
}
