// Sums up a group of streams as one stage.
import type { Side } from '../node/streams'
import type { StreamFacts } from '../record/recording'
import { SIDES, STATES, type Stage, type StageBuffer, type StageState, type Traffic } from './model'

function sum(streams: StreamFacts[], count: (stream: StreamFacts) => number | undefined): number {
  return streams.reduce((total, stream) => total + (count(stream) ?? 0), 0)
}

/** Whether it has this side, and the chunks on it are counted. */
function has(stream: StreamFacts, side: Side): boolean {
  const { origin, name, isClassic, drawing, chunksIn, chunksOut } = stream
  if (side === 'read') return stream.readable || chunksOut > 0
  // These are sockets here, but a learner knows only one side of each.
  if (origin === 'stdin' || /^child\.std(out|err)$/.test(name)) return false
  return chunksIn > 0 || (stream.writable && (!isClassic || !!drawing.countsWrites))
}

/** Whether it would have shown that it was over. A classic writable emits nothing, for one. */
function tellsItsEnd(stream: StreamFacts): boolean {
  const { origin, isClassic, drawing, readable, id } = stream
  if (origin === 'stdout' || (isClassic && !readable)) return false
  return id >= 0 || (drawing.kind !== 'iterable' && drawing.kind !== 'operator')
}

function overrunsOf(stream: StreamFacts, side: Side): number {
  if (!stream.hasBuffer[side]) return 0
  const { overruns, peak } = stream.backlog[side]
  const highWaterMark = stream.highWaterMark[side]
  if (side === 'write') return overruns
  // One chunk in, or one page fetched, may rightly become several chunks out.
  const readsAhead = stream.origin === 'made' && !stream.writable && peak > 2 * highWaterMark
  return readsAhead ? overruns : 0
}

/** `pipeline` may tidy up by destroying, with an error, a stream whose work is done. */
function hasFailed({ error, ended, drawing }: StreamFacts): boolean {
  return !!error && !drawing.wasLeft && !(ended && error.code === 'ERR_STREAM_DESTROYED')
}

function stateOf(stream: StreamFacts, cameToRest: boolean): StageState | undefined {
  if (hasFailed(stream) || stream.wroteAfterEnd) return 'error'
  if (stream.owes && cameToRest && !stream.destroyed) return 'stuck'
  if (SIDES.some((side) => overrunsOf(stream, side) > 0)) return 'overflow'
  if (stream.ended && (stream.readable || !stream.finished)) return 'ended'
  if (stream.finished) return 'finished'
  if (!tellsItsEnd(stream)) return undefined
  if (stream.destroyed) return 'destroyed'
  return stream.isPaused ? 'paused' : 'open'
}

/** Whether chunks come out of it uncounted. An array emits nothing as it is read, for one. */
export function isSilent({ drawing, chunksOut }: StreamFacts): boolean {
  return drawing.kind === 'iterable' || (!!drawing.pipesSilently && chunksOut === 0)
}

function trafficOf(streams: StreamFacts[], side: Side): Traffic | undefined {
  if (!streams.some((stream) => has(stream, side))) return undefined
  if (side === 'read' && streams.some(isSilent)) return undefined
  const chunks = sum(streams, (stream) => (side === 'write' ? stream.chunksIn : stream.chunksOut))
  const bytes = sum(streams, (stream) => (side === 'write' ? stream.bytesIn : stream.bytesOut))
  // The probe gives an object the size 1.
  const objects =
    bytes === chunks && streams.some((stream) => stream.objects[side] || !stream.hasBuffer[side])
  return objects ? { chunks } : { chunks, bytes }
}

/** Of several streams, the fullest. */
function bufferOf(streams: StreamFacts[], side: Side): StageBuffer | undefined {
  const buffered = streams.filter((stream) => has(stream, side) && stream.hasBuffer[side])
  const levelOf = ({ unwritten, unread }: StreamFacts): number =>
    side === 'write' ? unwritten : unread
  const peakOf = (stream: StreamFacts): number =>
    Math.max(levelOf(stream), stream.backlog[side].peak, stream.drawing.peaks?.[side] ?? 0)
  const [first] = buffered
  return (
    first && {
      now: Math.max(...buffered.map(levelOf)),
      peak: Math.max(...buffered.map(peakOf)),
      highWaterMark: first.highWaterMark[side],
      objects: first.objects[side],
      overruns: sum(streams, (stream) => overrunsOf(stream, side)),
    }
  )
}

/** `cameToRest`: the run was not cut short, so a callback that has not come never would have. */
export function stageOf(streams: StreamFacts[], name: string, cameToRest: boolean): Stage {
  const states = streams.map((stream) => stateOf(stream, cameToRest))
  return {
    name,
    kind: streams[0]?.drawing.kind,
    place: streams[0]?.place,
    streams: sum(streams, ({ folded }) => 1 + (folded?.streams ?? 0)),
    state: STATES.find((state) => states.includes(state)),
    in: trafficOf(streams, 'write'),
    out: trafficOf(streams, 'read'),
    buffers: { write: bufferOf(streams, 'write'), read: bufferOf(streams, 'read') },
    counts: {
      full: sum(streams, ({ counts }) => counts.full),
      drain: sum(streams, ({ counts }) => counts.drain),
      pause: sum(streams, ({ counts }) => counts.pause),
    },
    owes: streams[states.indexOf('stuck')]?.owes,
    wroteAfterEnd: streams.some(({ wroteAfterEnd }) => wroteAfterEnd),
    garbled: streams.some(({ garbled }) => garbled) || undefined,
    error: streams.find(hasFailed)?.error,
  }
}
