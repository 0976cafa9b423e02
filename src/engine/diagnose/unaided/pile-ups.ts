// Data or work that piled up in memory, far beyond what a burst does.

import { t } from '../../../i18n/messages'
import { bytesText } from '../../../i18n/sizes'
import { enclosing, isFunction, type Spot } from '../code'
import { firstOf, named } from '../diagnosis'
import { listenerAt } from '../rules/listeners'
import { deedAt, streamName } from '../stages'
import { type Stream, signsIn, streamsIn, type UnaidedRule, type UnaidedRun } from './run'

const MIB = 1024 ** 2
/** Less than this is a burst, and much more is too much even for a batch. */
const LEAST = { bytes: MIB, objects: 500 }
const FAR_MORE = 64
const MANY_CALLS = 32

function isPiledUp(run: UnaidedRun, stream: Stream, side: 'write' | 'read'): boolean {
  const { peak, overruns, largestChunk } = stream.backlog[side]
  const objects = stream.objects[side]
  const limit = stream.highWaterMark[side]
  const least = objects ? LEAST.objects : Math.min(LEAST.bytes, Math.max(MIB / 8, 100 * limit))
  if (peak < Math.max(least, 8 * limit) || overruns < 8 || (!objects && peak < 8 * largestChunk))
    return false
  const given = objects ? stream.chunksOut : stream.bytesOut
  const total = side === 'read' ? given + stream.unread : objects ? stream.chunksIn : stream.bytesIn
  // A program that works in batches, and waits between them, holds only a small share at a time.
  const waits =
    side === 'read'
      ? !!run.code.functionWith(stream.methods.read) &&
        /\(\s*[^)\s]|\)[^)]*\(/.test(stream.methods.read?.replace(/^[^{]*/, '') ?? '')
      : run.outcome.facts.listeners.some(
          (one) => one.stream === stream.id && one.event === 'drain' && one.fired,
        )
  return (
    peak >= total * (waits ? 0.6 : 0.05) ||
    peak >= FAR_MORE * (objects ? 10 * LEAST.objects : LEAST.bytes)
  )
}

function amountOf(level: number, objects: boolean): string {
  return objects ? t('explain.objects', { count: level }) : bytesText(level)
}

/** The async listener for chunks that this line stands in. */
function asyncListenerAround(run: UnaidedRun, spot: Spot): Spot | undefined {
  const node = run.code.nodes.find(
    ({ file, loc }) => file === spot.file && loc.start.line === spot.line,
  )
  const listener = enclosing(node, (outer) => isFunction(outer) && !!outer.async)
  const event = listener?.parent?.arguments?.[0]
  const awaits = listener && run.code.ofType('AwaitExpression', listener).length > 0
  return event?.value === 'data' && awaits ? run.code.spot(event) : undefined
}

const overlapping: UnaidedRule = (run) => {
  const overlap = signsIn(run, 'overlap').find(
    ({ calls, bytes }) => calls >= MANY_CALLS || (calls >= 8 && bytes >= MIB / 2),
  )
  if (!overlap) return undefined
  const { event, calls: count, stream: stage } = overlap
  return named('async-data-handler', {
    cause: 'calls-piled-up',
    values: { event, count },
    place: listenerAt(run, overlap),
    stage,
  })
}

const overfilled: UnaidedRule = (run) =>
  firstOf(streamsIn(run), (stream) => {
    const isSource = stream.chunksIn === 0
    const side = isSource ? 'read' : 'write'
    const place =
      stream.at.overfill && isPiledUp(run, stream, side) && deedAt(run, stream, 'overfill')
    if (!place) return undefined
    const listener = asyncListenerAround(run, place)
    if (listener) return named('async-data-handler', { place: listener })
    const { objects, highWaterMark } = stream
    const values = {
      stream: streamName(run, stream),
      peak: amountOf(stream.backlog[side].peak, objects[side]),
      limit: amountOf(highWaterMark[side], objects[side]),
    }
    return named('ignores-backpressure', {
      cause: isSource ? 'pushes-piled-up' : 'writes-piled-up',
      values,
      place,
      stage: stream.id,
    })
  })

export const piledUp: UnaidedRule = (run) => overlapping(run) ?? overfilled(run)

/** The end of the input overtook an async listener, which then wrote to a stream that had ended. */
export const outranItsEnd: UnaidedRule = (run) =>
  firstOf(streamsIn(run), ({ wroteAfterEnd, error, at }) => {
    const line = wroteAfterEnd ? at.write : error?.code === 'ERR_STREAM_PUSH_AFTER_EOF' && at.push
    const place = line && asyncListenerAround(run, line)
    return place ? (overlapping(run) ?? named('async-data-handler', { place })) : undefined
  })
