// Finds every stream as it is constructed. node:stream, each readable-stream, minipass and the
// classic packages share no class, but all of them run EventEmitter's constructor.
import { EventEmitter } from 'node:events'
import { note } from '../control/channel'
import type { State } from '../trial/protocol'
import { realName } from './exported'
import { observe, textOf } from './observe'
import type { Backlog, StreamFacts } from './recording'
import { type Frame, frames, isLearners, learnerWrote, packageOf, placeOf } from './stack'
import { Tally } from './tally'
import { type Loose, wrap } from './wrap'

const MAX_STREAMS = 400

export interface Observed {
  stream: Loose
  facts: StreamFacts
  tally: Tally
}

/** The streams that have an id of their own, which is their index. */
export const kept: Observed[] = []
const known = new WeakMap<object, Observed>()
/** For a run with no limit on its streams. It may make a new stream a late one. */
let admit: ((one: Observed) => void) | undefined

export function observedAs(stream: object): Observed | undefined {
  return known.get(stream)
}

export function factsOf(stream: object): StreamFacts | undefined {
  return known.get(stream)?.facts
}

type Onlooker = (stream: Loose, facts: StreamFacts, stack: Frame[]) => void
let onlooker: Onlooker | undefined

/** Shows it every stream that is observed, with the calls that made those that are yet to come. */
export function onStream(look: Onlooker): void {
  onlooker = look
  for (const { stream, facts } of kept) look(stream, facts, [])
}

export function nameStream(stream: object, name: string, origin: StreamFacts['origin']): void {
  Object.assign(factsOf(stream) ?? {}, { name, origin, place: undefined, library: undefined })
}

/** The frame that made it. For a subclass that is the one with `new`, not the one with `super()`. */
function makerIn(stack: Frame[], stream: object): Frame | undefined {
  const classes = new Set<string>()
  for (let one = Object.getPrototypeOf(stream); one; one = Object.getPrototypeOf(one))
    classes.add(one.constructor?.name)
  const learners = stack.filter(isLearners)
  return learners.find(({ name }) => !name || !classes.has(name)) ?? learners[0]
}

function register(stream: Loose): void {
  const stack = frames()
  const depth = stack.findIndex(isLearners)
  // A crypto stream is constructed at its first use, so a package that is running did not make it.
  const isLate = stack.some(({ file }) => file === 'node:internal/streams/lazy_transform')
  const packages = stack.slice(0, isLate ? 0 : Math.max(depth, 0)).map(packageOf)
  const maker = makerIn(stack, stream)
  const tally = new Tally()
  const facts: StreamFacts = {
    id: kept.length,
    name: realName(stream.constructor?.name || 'Stream'),
    origin: maker ? 'made' : 'internal',
    place: maker && placeOf(maker),
    column: maker?.column,
    library: packages.findLast((name) => name !== undefined),
    readable: false,
    writable: false,
    chunksIn: 0,
    bytesIn: 0,
    chunksOut: 0,
    bytesOut: 0,
    feeds: [],
    ended: false,
    finished: false,
    destroyed: false,
    wroteAfterEnd: false,
    carried: {},
    methods: {},
    at: {},
    unread: 0,
    isFull: false,
    isRead: false,
    objectMode: false,
    owesDrain: false,
    isClassic: false,
    garbled: false,
    gaveAfterEnd: false,
    gaveOneObjectTwice: false,
    backlog: { write: tally.write, read: tally.read },
    stillFor: 0,
    unwritten: 0,
    highWaterMark: { write: 0, read: 0 },
    objects: { write: false, read: false },
    isEnding: false,
    isAwaited: false,
    hasConsumer: false,
    holdsFile: false,
    lostCallback: false,
    // These are here from the start so that all facts have one shape, which V8 is much faster with.
    isLate: undefined,
    wiring: undefined,
    took: undefined,
    gave: undefined,
    firstIn: undefined,
    firstOut: undefined,
    owes: undefined,
    pausedAt: undefined,
  }
  const one = { stream, facts, tally }
  known.set(stream, one)
  admit?.(one)
  if (!facts.isLate) kept.push(one)
  observe(stream, facts, tally, factsOf)
  onlooker?.(stream, facts, stack)
  keepWriteObserved(stream)
}

/** As it connects, a socket puts its class's `write` back in place of its own. */
function keepWriteObserved(stream: Loose): void {
  const { write } = stream
  wrap(stream, 'connect', (connect, args) => {
    const wasObserved = write && stream.write === write
    const result = connect(...args)
    if (wasObserved) stream.write = write
    return result
  })
}

/** Some that can only be written to, such as tar's parser, have no more than `write` and `end`. */
function isStream({ pipe, _write, write, end }: Loose): boolean {
  const has = (method: unknown): boolean => typeof method === 'function'
  return has(pipe) || has(_write) || (has(write) && has(end))
}

export function watchStreams(admitting?: typeof admit): void {
  admit = admitting
  wrap(EventEmitter, 'init', (init, args, emitter) => {
    init(...args)
    if (isStream(emitter)) {
      if (!known.has(emitter) && (admit || kept.length < MAX_STREAMS)) register(emitter)
    } else if (typeof emitter.question === 'function') note({ kind: 'uses-readline' })
  })
}

/** How much the solution has taken from the streams that a scenario gave it. */
export function takenFromGiven(): number {
  return kept.reduce((sum, { facts }) => sum + (facts.origin === 'given' ? facts.bytesOut : 0), 0)
}

/** What an object counts as, beside bytes. */
const OBJECT_BYTES = 16

/** What waits in all the buffers, and how much of it is past their limits by more than one chunk. */
export function bufferLevels(): Pick<State, 'queued' | 'overfilled'> {
  const levels = { queued: 0, overfilled: 0 }
  const add = (state: Loose, { largestChunk }: Backlog): void => {
    if (!state?.length) return
    const unit = state.objectMode ? OBJECT_BYTES : 1
    levels.queued += unit * state.length
    levels.overfilled +=
      unit * Math.max(0, state.length - (state.highWaterMark ?? Infinity) - largestChunk)
  }
  for (const { stream, tally } of kept) {
    add(stream._writableState, tally.write)
    add(stream._readableState, tally.read)
  }
  return levels
}

export function streamFacts(streams = kept): StreamFacts[] {
  return streams.map(({ stream, facts }) => {
    const modern = stream._readableState || stream._writableState
    const { length = 0, highWaterMark = 1, flowing = null } = stream._readableState ?? {}
    const listens = (event: string): boolean => !!stream._events?.[event]
    const methods = Object.fromEntries(
      ['read', 'write', 'writev', 'transform', 'flush', 'final']
        .filter((name) => learnerWrote(stream[`_${name}`]))
        .map((name) => [name, textOf(stream[`_${name}`])]),
    )
    return {
      ...facts,
      methods: { ...methods, ...facts.methods },
      unread: length,
      isFull: length > 0 && length >= highWaterMark,
      isRead:
        flowing !== null ||
        stream.flowing === true ||
        listens('data') ||
        listens('readable') ||
        facts.chunksOut > 0,
      objectMode: !!(stream._readableState ?? stream._writableState)?.objectMode,
      isClassic: !modern && facts.name === 'Stream',
      path:
        /^(Read|Write)Stream$/.test(facts.name) && stream.path ? String(stream.path) : undefined,
      readable: modern
        ? !!stream._readableState && stream._readableState.readable !== false
        : !!stream.readable || facts.chunksOut > 0 || typeof stream.read === 'function',
      writable: modern ? !!stream._writableState : typeof stream.write === 'function',
      destroyed: !!stream.destroyed,
    }
  })
}
