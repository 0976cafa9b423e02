// Wrappers that do little but count, for a stream that is too quick for the full ones. Whatever is
// out of the ordinary still goes to those.
import { EventEmitter } from 'node:events'
import { longRun, noteBacklog, waitingIn } from '../observe'
import { sizeOf } from '../recorder'
import type { Observed } from '../streams'
import type { Loose } from '../wrap'
import { hiddenIn } from './hidden'

const CHUNKS_PER_PULSE = 256
/** The full wrappers look for the line behind the first overruns. */
const FIRST_OVERRUNS = 20
/** Taken before a program or `node:domain` can replace it. */
const NODES_EMIT = EventEmitter.prototype.emit

function isBytes(chunk: unknown): boolean {
  return typeof chunk === 'string' || chunk instanceof Uint8Array
}

export function leanWrite({ stream, facts, tally }: Observed, write: Loose, full: Loose): Loose {
  const objects = !!stream._writableState?.objectMode
  const carried = tally.feeder?.carried ?? {}
  return function (this: unknown, ...args: unknown[]) {
    const chunk = args[0]
    const isUsual = (objects ? chunk !== null : isBytes(chunk)) && !tally.isEnding
    if (!isUsual || (facts.owesDrain && tally.write.overruns < FIRST_OVERRUNS))
      return full.apply(this, args)
    if (facts.owesDrain) tally.write.overruns++
    const size = sizeOf(chunk)
    facts.bytesIn += size
    if (++facts.chunksIn % CHUNKS_PER_PULSE === 0) longRun.pulse(stream)
    carried[facts.id] = (carried[facts.id] ?? 0) + 1
    const accepted = write.apply(this, args)
    facts.owesDrain = accepted === false
    if (accepted !== false) return accepted
    const waiting = waitingIn(stream)
    noteBacklog(tally.write, waiting - (objects ? 1 : size), waiting)
    tally.full++
    return accepted
  }
}

export function leanPush({ stream, tally }: Observed, push: Loose, full: Loose): Loose {
  const state = stream._readableState
  const objects = !!state.objectMode
  return function (this: unknown, ...args: unknown[]) {
    const chunk = args[0]
    if (objects ? chunk === null : !isBytes(chunk)) return full.apply(this, args)
    if (tally.pushedFull) {
      if (tally.read.overruns < FIRST_OVERRUNS) return full.apply(this, args)
      if (++tally.read.overruns % CHUNKS_PER_PULSE === 0) longRun.pulse(stream)
    }
    const more = push.apply(this, args)
    tally.pushedFull = more === false
    if (more === false && state.length > tally.read.peak) tally.read.peak = state.length
    return more
  }
}

/** Such an `emit` can be gone round, which saves a quarter of a quick stream's time. */
function onlyCallsListeners(stream: Loose, emit: Loose): boolean {
  const capturesRejections = hiddenIn(stream, /^kCapture$/).some(Boolean)
  return emit === NODES_EMIT && !capturesRejections
}

/** `onOther` is called before any event that does not come with the chunks. */
export function leanEmit(
  { stream, facts, tally }: Observed,
  emit: Loose,
  full: Loose,
  onOther: () => void,
): Loose {
  const onSignal = (event: unknown): boolean => {
    if (event === 'drain') facts.owesDrain = false
    else if (event === 'pause' || event === 'resume') tally.paused = event === 'pause'
    else if (event === 'readable') return true
    else return false
    tally.count(event)
    return true
  }
  const countData = (chunk: unknown): void => {
    tally.pushedFull = false
    facts.chunksOut++
    facts.bytesOut += sizeOf(chunk)
  }
  function inAnyCase(this: unknown, ...args: unknown[]): unknown {
    if (args[0] === 'data') {
      // The chunk before this one has reached every pipe, and this one none.
      if (facts.chunksOut % CHUNKS_PER_PULSE === 0) longRun.pulse(stream)
      countData(args[1])
    } else if (!onSignal(args[0])) {
      onOther()
      return full.apply(this, args)
    }
    return emit.apply(this, args)
  }
  if (!onlyCallsListeners(stream, emit)) return inAnyCase
  // biome-ignore-start lint/complexity/noArguments: a rest parameter costs an array for every chunk
  return function (this: unknown, event: unknown, chunk: unknown) {
    const only = event === 'data' && arguments.length === 2 && stream._events.data
    if (typeof only !== 'function' || facts.chunksOut % CHUNKS_PER_PULSE === 0)
      return Reflect.apply(inAnyCase, this, arguments)
    countData(chunk)
    only.call(this, chunk)
    return true
  }
  // biome-ignore-end lint/complexity/noArguments: as above
}
