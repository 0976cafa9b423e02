// How each stream stands just now, and for how long it has.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import type { Observed } from '../streams'
import type { Loose } from '../wrap'
import { paceOf } from './pace'
import { timesOf } from './timing'

const moved = new WeakMap<Observed, { chunks: number; at: number }>()
const owed = new WeakMap<Observed, WeakRef<object>>()

export function stillFor(one: Observed, now: number): number {
  paceOf(one).settle()
  const chunks = one.facts.chunksIn + one.facts.chunksOut
  const last = moved.get(one)
  if (last?.chunks === chunks) return now - last.at
  moved.set(one, { chunks, at: now })
  return 0
}

/** Lets go of the callback that a stream owes, so that only the program holds it. */
export function releaseCallback(one: Observed): void {
  if (one.tally.owed) owed.set(one, new WeakRef(one.tally.owed))
  one.tally.owed = undefined
}

function hasReleased(one: Observed): boolean {
  return !!one.facts.owes && !one.tally.owed && owed.has(one) && !paceOf(one).wasLean
}

/** Waiting cannot tell a slow callback from a forgotten one, but the garbage collector can. */
export function collectCallbacks(streams: Observed[]): void {
  if (!streams.some(hasReleased)) return
  setFlagsFromString('--expose-gc')
  runInNewContext('gc')()
}

/** Node's `finished` and its copies in packages give their listener this name, and `pipe` binds its own. */
function isAwaited(stream: Loose): boolean {
  return [stream._events?.finish].flat().some((listener) => listener?.name === 'onfinish')
}

const SETTLED_MS = 700
/** What keeps a process alive and can bring nothing but a new client. */
const PASSIVE = /^(TCPServerWrap|TCPSocketWrap|PipeWrap|TTYWrap)$/

/** A program that is its own client stalls with its event loop still alive. */
export function isSealed(streams: Observed[], now: number): boolean {
  const open = streams.filter(
    ({ stream, facts }) =>
      stream._handle?.readStart && !stream.destroyed && !/^std(out|err)$/.test(facts.name),
  )
  const isOwn = ({ stream }: Observed): boolean =>
    !!stream.remotePort &&
    open.some(
      ({ stream: peer }) =>
        peer.localPort === stream.remotePort && peer.remotePort === stream.localPort,
    )
  return (
    open.length > 0 &&
    process.getActiveResourcesInfo().every((kind) => PASSIVE.test(kind)) &&
    streams.every((one) => stillFor(one, now) >= SETTLED_MS) &&
    open.every(isOwn)
  )
}

export function standingOf(one: Observed, now: number) {
  const { stream } = one
  const { _readableState: read, _writableState: write } = stream
  const { reading, writing, reader } = timesOf(one)
  const isMessage = 'outputData' in stream
  return {
    stillFor: stillFor(one, now),
    unwritten: write?.length ?? (isMessage ? stream.writableLength : 0),
    highWaterMark: {
      write: write?.highWaterMark ?? (isMessage ? stream.writableHighWaterMark : 0),
      read: read?.highWaterMark ?? 0,
    },
    objects: { write: !!write?.objectMode, read: !!read?.objectMode },
    isEnding: !!(write?.ending ?? stream.writableEnded),
    isAwaited: isAwaited(stream),
    hasConsumer: !!(stream._events?.data || stream._events?.readable || read?.flowing),
    holdsFile: typeof stream.fd === 'number' && stream.fd > 2 && !!stream.path && stream.autoClose,
    lostCallback: hasReleased(one) && !owed.get(one)?.deref(),
    busy: reading.total + writing.total,
    waited: reader.total,
  }
}
