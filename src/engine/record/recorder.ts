// Keeps the events of a traced run. A long run loses the middle of them, so totals run alongside.
import { inspect } from 'node:util'
import type { BufferLevel, TraceEvent } from './recording'
import type { Loose } from './wrap'

export const FIRST_EVENTS = 1500
const LAST_EVENTS = 500

export type Side = 'write' | 'read'

export interface BufferTotals extends BufferLevel {
  peak: number
  /** Chunks that were added after the buffer had said that it was full. */
  overruns: number
}

export interface StreamTotals {
  counts: Partial<Record<TraceEvent['type'], number>>
  write?: BufferTotals
  read?: BufferTotals
  paused: boolean
}

/** The streams that hold data or are paused, by id. */
export type Snapshot = Record<number, Record<Side, number> & { paused: boolean }>

export interface Recording {
  events: Array<TraceEvent & { snapshot?: Snapshot }>
  droppedEvents: number
  /** By stream id. A stream with no event has none. */
  totals?: Record<number, StreamTotals>
  /** The id of the first stream made since the recording began anew, if it did. */
  anewFrom?: number
}

type Happening = Pick<TraceEvent, 'stream' | 'type' | 'from'>

interface Tracked {
  id: number
  stream: Loose
  totals: StreamTotals
  awaitsDrain: boolean
}

let startedAt: number | undefined
const first: Recording['events'] = []
const last: Recording['events'] = []
let hasPreviews = true
let overflow = 0
let anewFrom: number | undefined
const tracked = new Map<number, Tracked>()
/** Buffers empty without any event, so these streams are measured again at every event. */
const busy = new Set<Tracked>()
/** A write that has begun. Its chunk is not in the buffer yet, so its snapshot has to wait. */
let writing: { event: Recording['events'][number]; target: Tracked } | undefined

/** Only a page shows what is in the chunks. */
export function startRecording(withPreviews = true): void {
  hasPreviews = withPreviews
  startedAt = performance.now()
}

/** Forgets what came before. A scenario that calls a function many times is drawn by its last part. */
export function recordAnew(nextStream: number): void {
  if (startedAt === undefined) return
  anewFrom = nextStream
  first.length = last.length = overflow = 0
  tracked.clear()
  busy.clear()
}

/** Bytes for text and buffers, 1 for an object. */
export function sizeOf(chunk: unknown): number {
  return typeof chunk === 'string' || chunk instanceof Uint8Array ? Buffer.byteLength(chunk) : 1
}

function previewOf(chunk: unknown): string {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk.subarray(0, 60)).toString()
  const text =
    typeof chunk === 'string' ? chunk : inspect(chunk, { depth: 0, breakLength: Infinity })
  // A slice would keep the whole chunk in memory, and a solution may be weighed.
  return [...text.slice(0, 60)].join('')
}

function track(id: number, stream: Loose): Tracked {
  const found = tracked.get(id) ?? {
    id,
    stream,
    totals: { counts: {}, paused: false },
    awaitsDrain: false,
  }
  tracked.set(id, found)
  return found
}

function measure({ stream, totals }: Tracked, side: Side): number {
  const state = side === 'write' ? stream._writableState : stream._readableState
  if (!state) return 0
  // streamx has another word for it.
  const { buffered, length = buffered, highWaterMark, objectMode } = state
  if (typeof length !== 'number') return 0
  const { peak = 0, overruns = 0 } = totals[side] ?? {}
  totals[side] = {
    length,
    highWaterMark,
    objects: !!objectMode,
    peak: Math.max(peak, length),
    overruns,
  }
  return length
}

function takeSnapshot(changed: Tracked): Snapshot {
  const snapshot: Snapshot = {}
  for (const one of busy.add(changed)) {
    const [write, read, { paused }] = [measure(one, 'write'), measure(one, 'read'), one.totals]
    if (write > 0 || read > 0 || paused) snapshot[one.id] = { write, read, paused }
    else busy.delete(one)
  }
  return snapshot
}

function tally(target: Tracked, { type }: Happening, chunk: unknown): void {
  const { totals } = target
  totals.counts[type] = (totals.counts[type] ?? 0) + 1
  if (type === 'pause') totals.paused = true
  else if (type === 'resume' || type === 'end') totals.paused = false
  else if (type === 'full' || type === 'drain') target.awaitsDrain = type === 'full'
  else if (type === 'write') {
    if (target.awaitsDrain && totals.write) totals.write.overruns++
  } else if (type === 'push') {
    const length = measure(target, 'read')
    const before = length - (totals.read?.objects ? 1 : sizeOf(chunk))
    if (totals.read && before > 0 && before >= totals.read.highWaterMark) totals.read.overruns++
  }
}

function finishWrite(): void {
  if (writing) writing.event.snapshot = takeSnapshot(writing.target)
  writing = undefined
}

/** `pipe` tidies up by pausing a source that has ended, and a dead stream refuses every write. */
function onlyLooksLikeBackpressure(stream: Loose, { type }: Happening): boolean {
  if (type === 'pause') return !!stream._readableState?.endEmitted
  const { ending, destroyed, errored } = stream._writableState ?? {}
  return type === 'full' && !!(ending || destroyed || errored)
}

function keep(stream: Loose, happening: Happening, chunk: unknown): typeof writing {
  if (startedAt === undefined || onlyLooksLikeBackpressure(stream, happening)) return undefined
  finishWrite()
  const target = track(happening.stream, stream)
  tally(target, happening, chunk)
  const event = {
    ...happening,
    time: Math.round((performance.now() - startedAt) * 100) / 100,
    ...(chunk === undefined
      ? {}
      : { size: sizeOf(chunk), preview: hasPreviews ? previewOf(chunk) : undefined }),
    snapshot: takeSnapshot(target),
  }
  if (first.length < FIRST_EVENTS) first.push(event)
  else last[overflow++ % LAST_EVENTS] = event
  return { event, target }
}

export function record(stream: Loose, happening: Happening, chunk?: unknown): void {
  keep(stream, happening, chunk)
}

/** Records a write ahead of the events that `deliver` causes further down the pipeline. */
export function recordWrite<T>(
  stream: Loose,
  happening: Omit<Happening, 'type'>,
  chunk: unknown,
  deliver: () => T,
): T {
  writing = keep(stream, { ...happening, type: 'write' }, chunk)
  try {
    return deliver()
  } finally {
    finishWrite()
  }
}

export function recording(): Recording {
  for (const one of busy) takeSnapshot(one)
  const oldest = overflow % LAST_EVENTS
  return {
    events: [...first, ...last.slice(oldest), ...last.slice(0, oldest)],
    droppedEvents: overflow - last.length,
    anewFrom,
    totals: Object.fromEntries([...tracked].map(([id, { totals }]) => [id, totals])),
  }
}
