import { inspect } from 'node:util'
import type { BufferLevel, TraceEvent } from './protocol'
import type { Loose } from './wrap'

/** A long run keeps its beginning and its end. */
const FIRST_EVENTS = 1500
const LAST_EVENTS = 500

let startedAt: number | undefined
const first: TraceEvent[] = []
const last: TraceEvent[] = []
let overflow = 0

export function startRecording(): void {
  startedAt = performance.now()
}

/** Bytes for text and buffers, 1 for an object. */
export function sizeOf(chunk: unknown): number {
  return typeof chunk === 'string' || chunk instanceof Uint8Array ? Buffer.byteLength(chunk) : 1
}

function previewOf(chunk: unknown): string {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk.subarray(0, 60)).toString()
  const text =
    typeof chunk === 'string' ? chunk : inspect(chunk, { depth: 0, breakLength: Infinity })
  return text.slice(0, 60)
}

function levelOf(state: Loose): BufferLevel | undefined {
  return (
    state && {
      length: state.length,
      highWaterMark: state.highWaterMark,
      objects: !!state.objectMode,
    }
  )
}

export function record(
  stream: Loose,
  event: Pick<TraceEvent, 'stream' | 'type' | 'from'>,
  chunk?: unknown,
): void {
  if (startedAt === undefined) return
  const full: TraceEvent = {
    ...event,
    time: Math.round((performance.now() - startedAt) * 100) / 100,
    ...(chunk === undefined ? {} : { size: sizeOf(chunk), preview: previewOf(chunk) }),
    writeBuffer: levelOf(stream._writableState),
    readBuffer: levelOf(stream._readableState),
  }
  if (first.length < FIRST_EVENTS) first.push(full)
  else last[overflow++ % LAST_EVENTS] = full
}

export function recording(): { events: TraceEvent[]; droppedEvents: number } {
  const oldest = overflow % LAST_EVENTS
  return {
    events: [...first, ...last.slice(oldest), ...last.slice(0, oldest)],
    droppedEvents: overflow - last.length,
  }
}
