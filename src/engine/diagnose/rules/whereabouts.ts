// Where the data stopped, or which stage it passed by.
import type { StreamFacts } from '../../record/recording'
import { enclosing, isCall, nameIn } from '../code'
import {
  errorsOf,
  firstOf,
  isUnfinished,
  named,
  type Rule,
  type Run,
  type RunRule,
} from '../diagnosis'
import {
  deedAt,
  isReturned,
  madeAt,
  madeStreams,
  ownStages,
  streamName,
  streamsOf,
  suspectsOf,
} from '../stages'
import { pipesOf } from './flow'
import { isInputUnchanged } from './shape'

export function isDeadEnd(evidence: Run, stream: StreamFacts): boolean {
  const isInner = streamsOf(evidence).some(
    (other) =>
      other.id > stream.id && other.name.startsWith('Duplex') && other.feeds.includes(stream.id),
  )
  return (
    stream.readable &&
    !stream.isRead &&
    !stream.isClassic &&
    !isInner &&
    !/^(Socket|child\.stderr|Hash|Duplexify)$/.test(stream.name)
  )
}

/** The data reaches its destination, and not through a stage that it was meant to go through. */
export const passedBy: Rule = (evidence) => {
  if (evidence.check !== 'output' || evidence.outcome.output.length === 0) return undefined
  const pipes = pipesOf(evidence)
  return firstOf(madeStreams(evidence), (stage) => {
    const isIdle = isDeadEnd(evidence, stage) || (stage.readable && stage.chunksIn === 0)
    if (!stage.writable || !isIdle || isReturned(evidence, stage)) return undefined
    const feed = pipes.find(({ to }) => to === stage)
    const bypass = pipes.find(
      ({ from, to }) =>
        to !== stage && (feed ? from === feed.from : from !== stage && to.origin !== 'made'),
    )
    const values = { stream: streamName(evidence, stage), ...bypass?.values }
    if (feed && bypass)
      return named('input-unchanged', {
        cause: 'passed-by',
        values,
        place: bypass.place,
        stage: stage.id,
      })
    return stage.chunksIn === 0 && bypass && isInputUnchanged(evidence)
      ? named('input-unchanged', { cause: 'not-joined', values, place: bypass.place })
      : undefined
  })
}

/** Two ways lead from one source to one destination, so the data arrives twice. */
export const twoWays: Rule = (evidence) => {
  if (evidence.check !== 'output' || evidence.outcome.output.length <= evidence.expected.length)
    return undefined
  const streams = streamsOf(evidence)
  return firstOf(pipesOf(evidence), ({ from, to, place, values }) => {
    const reached = new Set(from.feeds.filter((id) => id !== to.id))
    for (const id of reached) for (const next of streams[id]?.feeds ?? []) reached.add(next)
    return reached.has(to.id)
      ? named('input-unchanged', { cause: 'two-ways', values, place, stage: to.id })
      : undefined
  })
}

export const neverRead: RunRule = (evidence) => {
  if (!isUnfinished(evidence)) return undefined
  const { listeners } = evidence.outcome.facts
  const responses = suspectsOf(evidence).filter(({ name }) => name === 'IncomingMessage')
  const unread = [
    ...madeStreams(evidence),
    ...responses,
    ...suspectsOf(evidence).filter(({ origin }) => origin === 'stdin' || origin === 'given'),
  ].filter((stream) => isDeadEnd(evidence, stream) && !stream.ended)
  return firstOf(unread, (stream) => {
    const values = { stream: streamName(evidence, stream), count: stream.chunksIn }
    const waiter = listeners.find(
      (one) => one.stream === stream.id && /^(end|finish|close)$/.test(one.event) && !one.fired,
    )
    const details = { values, place: madeAt(evidence, stream), stage: stream.id }
    if (isReturned(evidence, stream))
      return stream.isFull && stream.writable
        ? named('never-ends', { cause: 'transform-as-sink', ...details })
        : undefined
    if (stream.isFull && stream.chunksIn > 0) return named('never-read', details)
    return (
      waiter &&
      named('never-read', {
        ...details,
        cause: 'waits-for-unread',
        values: { ...values, event: waiter.event },
        place: evidence.code.spotOn(waiter.place, /^(on|once)$/),
      })
    )
  })
}

/** Nothing came out. This follows the data to the last stage that it reached. */
export const whereItStopped: Rule = (evidence) => {
  const { check, outcome, code } = evidence
  if (check !== 'output' || outcome.output.length > 0 || errorsOf(evidence).length > 0)
    return undefined
  const made = madeStreams(evidence).filter(({ name }) => !/^(Socket|child\.|Duplexify)/.test(name))
  const said = (cause: string, stream: StreamFacts, place = madeAt(evidence, stream)) =>
    named('no-output', {
      cause,
      values: { stream: streamName(evidence, stream), count: stream.chunksIn },
      place,
      stage: stream.id,
    })

  const deadEnd = made.findLast(
    (stream) =>
      isDeadEnd(evidence, stream) &&
      !isReturned(evidence, stream) &&
      (stream.chunksIn > 0 || !stream.writable),
  )
  if (deadEnd && (deadEnd.unread > 0 || !deadEnd.writable)) return said('nothing-reads', deadEnd)
  const silent = ownStages(evidence).find(
    ({ readable, chunksIn, chunksOut, unread }) =>
      readable && chunksIn > 0 && chunksOut + unread === 0,
  )
  if (silent && !silent.owes) return said('passes-nothing-on', silent)
  const mute = made.find(
    ({ readable, writable, isRead, chunksOut, methods, ended }) =>
      readable && !writable && isRead && methods.read && chunksOut === 0 && !ended,
  )
  if (mute) return said('pushes-nothing', mute)
  const unfed = made.find(
    (stream) =>
      stream.writable &&
      stream.chunksIn === 0 &&
      !isReturned(evidence, stream) &&
      !outcome.facts.pipes.some(({ to }) => to === stream.id) &&
      stream.name !== 'ClientRequest',
  )
  const isHeld = (node: ReturnType<typeof code.callAt>): boolean =>
    !!enclosing(node, (outer) => isCall(outer) && /^(from|compose)$/.test(nameIn(outer)))
  return unfed?.place && !isHeld(code.callAt(unfed.place, unfed.column))
    ? said('nothing-feeds', unfed)
    : undefined
}

/** A tar reader gives no further entry until the last one has been read. */
export const entryNotRead: RunRule = (evidence) => {
  const isStuck = suspectsOf(evidence).some(
    ({ name, isRead, ended }) => name === 'ReadEntry' && !isRead && !ended,
  )
  if (!isStuck || evidence.check !== 'output' || evidence.outcome.crash) return undefined
  const { code } = evidence
  const node = code.nodes.find(
    (one) => one.value === 'entry' || (one.key && /^on(read)?entry$/i.test(nameIn(one))),
  )
  return named('never-read', { cause: 'entry-not-read', place: node && code.spot(node) })
}

/** A stage did its work, and its results are still inside it. */
export const resultsLeftBehind: Rule = (evidence) => {
  const stream = ownStages(evidence).find(
    (one) => isDeadEnd(evidence, one) && one.unread > 0 && !isReturned(evidence, one),
  )
  if (!stream || evidence.symptom.kind !== 'differs') return undefined
  const values = { stream: streamName(evidence, stream) }
  return named('never-read', {
    cause: 'nothing-reads',
    values,
    place: madeAt(evidence, stream),
    stage: stream.id,
  })
}

/** `push` puts a chunk on a Transform's way out, past its function. */
export const pushedPastTransform: Rule = (evidence) => {
  const stream = ownStages(evidence).find(
    ({ writable, chunksIn, at, methods }) =>
      writable && chunksIn === 0 && at.push && !methods.read && !methods.flush,
  )
  if (!stream || evidence.check !== 'output' || !isInputUnchanged(evidence)) return undefined
  const values = { stream: streamName(evidence, stream) }
  return named('input-unchanged', {
    cause: 'pushed-past',
    values,
    place: deedAt(evidence, stream, 'push'),
  })
}
