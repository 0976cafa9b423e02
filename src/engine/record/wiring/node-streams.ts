// Follows the chunks between Node's streams, and those of packages that are built like them.

import { onClassic } from '../deeds'
import { isRecorded } from '../observe'
import { recordWrite, sizeOf } from '../recorder'
import type { StreamFacts } from '../recording'
import { directCaller, type Frame, packageOf } from '../stack'
import { kept, onStream } from '../streams'
import type { Tie } from '../wiring'
import { type Loose, replace, wrap } from '../wrap'
import { notePush, noteRead, noteReader, noteWrite, now, runAs, runsOwnCode } from './causes'
import { madeEarlier } from './crypto'
import { notePeers } from './peers'
import {
  addStream,
  hold,
  isEarlyStop,
  noteGiver,
  recent,
  rename,
  type Station,
  stationOf,
  tie,
} from './stations'

const WORK = ['_read', '_write', '_writev', '_transform', '_flush', '_final']
/** These make streams that the learner never gets to see. */
const PLUMBERS =
  /^node:internal\/(streams\/(pipeline|compose)|webstreams\/compression|deps\/undici\/undici)$/
/** The packages whose classes others extend. */
const BASES = /^(readable-stream|minipass|streamx)/
/** What a listener for these does has nothing to do with the stream's chunks. */
const SIGNALS = new Set([
  ...['drain', 'pause', 'resume', 'pipe', 'unpipe', 'error', 'close', 'timeout'],
  ...['open', 'ready', 'lookup', 'connect', 'secureConnect', 'socket', 'response', 'upgrade'],
])

/** Those that had their `write` from the start. */
const observedWrites = new WeakSet<Station>()

/** A stream that has been called this often has shown its ties, and the rest of its calls run free. */
const MOST_CALLS = 20_000

/** Takes a wrapper off a stream that has been followed for long enough. */
function letsGo(station: Station, name: string, wrapper: unknown, original: unknown): boolean {
  if (station.calls++ < MOST_CALLS) return false
  now.hasGaps = true
  if (station.subject[name] === wrapper) station.subject[name] = original
  return true
}

function isChunk(given: unknown): boolean {
  return given != null && typeof given !== 'function'
}

/** Libraries assign these after construction, so this waits for first use. */
function noteWork({ work, subject }: Station): void {
  if (work.length > 0) return
  work.push(...WORK.map((name) => subject[name]).filter((method) => typeof method === 'function'))
}

function watchWrites(stream: Loose, station: Station, around = (method: Loose) => method): void {
  for (const name of ['write', 'end']) {
    replace(stream, name, (original) => {
      const method = around(original)
      return function followed(this: unknown, ...args: unknown[]): unknown {
        if (letsGo(station, name, followed, method)) return method.apply(this, args)
        noteWork(station)
        if (name === 'write' || isChunk(args[0])) noteWrite(station, args[0])
        return runAs(station, 'write', method, this, args)
      }
    })
  }
}

/** A classic stream is given its methods after it was constructed, and so they are not observed. */
function watchLateWrites(stream: Loose): void {
  const station = stationOf(stream)
  if (!station || station.wiring.intake || observedWrites.has(station)) return
  if (typeof stream.write !== 'function' || station.facts.chunksOut > 0) return
  const intake = { chunks: 0, bytes: 0 }
  station.wiring.intake = intake
  station.work.push(stream.write)
  let depth = 0 // its `end` may call its `write`
  const counting = (method: Loose): Loose =>
    function (this: unknown, ...args: unknown[]) {
      const call = (): unknown => method.apply(this, args)
      if (depth > 0 || !isChunk(args[0])) return call()
      intake.chunks++
      intake.bytes += sizeOf(args[0])
      depth++
      try {
        return isRecorded(station)
          ? recordWrite(stream, { stream: station.facts.id }, args[0], call)
          : call()
      } finally {
        depth--
      }
    }
  watchWrites(stream, station, counting)
}

/** The tie that a write proves, if a listener for this event makes it. */
function tieDuring(event: unknown, station: Station): Tie | undefined {
  if (event === 'end') return 'guess'
  if (event === 'finish') return runsOwnCode(station) ? 'guess' : undefined
  return SIGNALS.has(event as string) ? undefined : 'code'
}

function watchReads(stream: Loose, station: Station): void {
  replace(stream, 'emit', (emit) => {
    return function followed(this: Loose, ...args: unknown[]): unknown {
      if (letsGo(station, 'emit', followed, emit)) return emit.apply(this, args)
      if (args[0] === 'data') {
        if (!this._readableState) notePush(station)
        noteGiver(station)
        return runAs(station, 'code', emit, this, args)
      }
      if (args[0] === 'pipe') tie(stationOf(args[1]), station, 'pipe')
      notePeers(station, args)
      const doing = tieDuring(args[0], station)
      return runAs(doing && station, doing ?? 'code', emit, this, args)
    }
  })
  replace(stream, 'push', (push) => {
    return function followed(this: unknown, ...args: unknown[]): unknown {
      if (!letsGo(station, 'push', followed, push) && args[0] !== null) notePush(station)
      return push.apply(this, args)
    }
  })
  replace(stream, 'read', (read) => {
    return function followed(this: unknown, ...args: unknown[]): unknown {
      if (letsGo(station, 'read', followed, read)) return read.apply(this, args)
      const chunk = runAs(station, 'pull', read, this, args)
      if (chunk != null) noteRead(station)
      return chunk
    }
  })
  for (const name of [Symbol.asyncIterator, 'iterator']) {
    wrap(stream, name, (iterate, args) => {
      noteReader(station)
      return iterate(...args)
    })
  }
  wrap(stream, 'pipe', (pipe, args) => {
    watchLateWrites(stream)
    watchLateWrites(args[0])
    const result = pipe(...args)
    // A crypto stream has become one only now.
    const target = stationOf(args[0])
    tie(station, target, 'pipe')
    if (!station.wiring.isHeld && directCaller()) for (const one of [station, target]) hold(one)
    return result
  })
}

function isPlumbing({ name }: StreamFacts, stack: Frame[]): boolean {
  for (const { file } of name === 'Duplexify' ? [] : stack) {
    if (!file.startsWith('node:') || file.endsWith('/lazy_transform')) break
    if (PLUMBERS.test(file)) return true
  }
  return false
}

/** A stream that a package makes of its own accord mostly holds a piece of what its parser takes. */
function parserOf(library: string): Station | undefined {
  return recent.findLast(
    ({ facts }) => 'library' in facts && facts.library === library && facts.chunksIn > 0,
  )
}

function follow(stream: Loose, facts: StreamFacts, stack: Frame[]): void {
  const station = addStream(stream, facts)
  // Earlier ones from its line have shown how it is wired.
  if (facts.isLate) return
  if (isPlumbing(facts, stack)) station.wiring.isPlumbing = true
  if (facts.origin === 'internal') {
    const packages = stack.flatMap((frame) => packageOf(frame) ?? [])
    const library = packages.find((name) => !BASES.test(name))
    rename(station, { library })
    if (library) tie(parserOf(library), station, 'guess')
  }
  if (stack.slice(0, 3).some((frame) => packageOf(frame) === 'streamx'))
    station.wiring.pipesSilently = true
  rename(station, madeEarlier(stream))
  if (typeof stream.write === 'function') observedWrites.add(station)
  watchWrites(stream, station)
  watchReads(stream, station)
}

/** Brings the wiring of every stream up to date. */
export function settleNodeStreams(): void {
  for (const { stream, facts } of kept) {
    if (facts.error && facts.wiring)
      facts.wiring.wasLeft = isEarlyStop(stream._readableState?.errored)
  }
}

export function watchNodeStreams(): void {
  onStream(follow)
  onClassic(watchLateWrites)
}
