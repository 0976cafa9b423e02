// The streams and parts of a run, and the ties between them.

import { isRecorded, longRun } from '../observe'
import { record, sizeOf } from '../recorder'
import type { Place, StreamFacts, TraceEvent } from '../recording'
import { describeError, type Frame } from '../stack'
import { kept } from '../streams'
import { type PartFacts, type PartKind, TIES, type Tie, type Wiring } from '../wiring'
import type { Loose } from '../wrap'

const MOST_PARTS = 400
/** A server makes the same part for every request, and must leave room for others. */
const MOST_ALIKE = 40
const MOST_RECENT = 400

/** A stream or a part, as it is followed while the program runs. */
export class Station {
  /** The learner's functions that do its work. */
  readonly work: unknown[] = []
  /** Where a loop of the learner's reads it. */
  reader: Frame | undefined
  /** When it last gave a chunk, on a counter that all share. */
  gaveAt = 0
  hasOutlet = false
  /** The last that were seen to feed it, which saves looking again for every chunk. */
  writer: Station | undefined
  filler: Station | undefined
  lookedAfter: Station | undefined
  looks = 0
  toRecord = longRun.toRecordOfEach
  calls = 0

  constructor(
    readonly facts: StreamFacts | PartFacts,
    readonly wiring: Wiring,
    /** What the recorder measures. */
    readonly subject: Loose,
  ) {}
}

export type Part = Station & { facts: PartFacts }

const stations = new WeakMap<object, Station>()
const alike = new Map<string, number>()
export const parts: Part[] = []
export const recent: Station[] = []

export function stationOf(thing: unknown): Station | undefined {
  return stations.get(thing as object)
}

/** From now on, `thing` is known as this station. */
export function bind<T extends Station | undefined>(thing: unknown, station: T): T {
  if (station && Object(thing) === thing) stations.set(thing as object, station)
  return station
}

function keep<T extends Station>(station: T): T {
  if (recent.push(station) > MOST_RECENT) recent.shift()
  return station
}

export function addStream(stream: object, facts: StreamFacts): Station {
  // A late stream goes by the id of an earlier one, so what is found out about it goes there too.
  facts.wiring = kept[facts.id]?.facts.wiring ?? { from: {} }
  const station = bind(stream, new Station(facts, facts.wiring, stream))
  return facts.isLate ? station : keep(station)
}

/** Nothing, once there are too many. */
export function addPart(kind: PartKind, name: string, place: Place | undefined): Part | undefined {
  const key = `${name} ${place?.file} ${place?.line}`
  const count = alike.get(key) ?? 0
  if (count >= MOST_ALIKE || parts.length >= MOST_PARTS) return undefined
  alike.set(key, count + 1)
  const facts: PartFacts = {
    id: -1 - parts.length,
    name,
    place: place && { file: place.file, line: place.line },
    readable: false,
    writable: false,
    chunksIn: 0,
    bytesIn: 0,
    chunksOut: 0,
    bytesOut: 0,
    ended: false,
    finished: false,
    destroyed: false,
    wiring: { from: {}, kind, isHeld: true },
  }
  const part = keep(new Station(facts, facts.wiring, {}) as Part)
  parts.push(part)
  return part
}

export function tie(from: Station | undefined, to: Station | undefined, how: Tie): void {
  if (!from || !to || (from === to && how !== 'pipe')) return
  from.hasOutlet ||= how !== 'guess'
  const known = to.wiring.from[from.facts.id]
  if (!known || TIES.indexOf(how) < TIES.indexOf(known)) to.wiring.from[from.facts.id] = how
}

export function rename(station: Station | undefined, known: Wiring['known']): void {
  if (station) station.wiring.known = { ...station.wiring.known, ...known }
}

export function hold<T extends Station | undefined>(station: T): T {
  if (station) station.wiring.isHeld = true
  return station
}

export function log(station: Station, type: TraceEvent['type'], chunk?: unknown): void {
  if ((type === 'data' || type === 'write') && !isRecorded(station)) return
  record(station.subject, { stream: station.facts.id, type }, chunk)
}

let clock = 0
/** The last to give a chunk. */
export let latest: Station | undefined

/** The last chunk that came out of a part. */
export let latestChunk: unknown

export function noteGiver(station: Station): void {
  station.gaveAt = ++clock
  longRun.onGive(station.facts.id)
  latest = station
}

/** A chunk has come out of a part. A stream's chunks are counted where it is observed. */
export function countOut(part: Station, chunk: unknown): void {
  part.facts.chunksOut++
  part.facts.bytesOut += sizeOf(chunk)
  noteGiver(part)
  latestChunk = chunk
  log(part, 'data', chunk)
}

export function close(part: Station, how: 'ended' | 'finished'): void {
  if (part.facts[how] || part.facts.destroyed || part.facts.error) return
  part.facts[how] = true
  log(part, how === 'ended' ? 'end' : 'finish')
}

/** An abort by a signal has that signal's reason as its cause. */
export function isEarlyStop(error: Loose): boolean {
  return error?.code === 'ABORT_ERR' && !('cause' in error)
}

export function fail(part: Station, error: unknown): void {
  part.facts.destroyed ||= isEarlyStop(error)
  if (part.facts.error || part.facts.ended || part.facts.destroyed) return
  part.facts.error = describeError(error)
  log(part, 'error', part.facts.error.message)
}
