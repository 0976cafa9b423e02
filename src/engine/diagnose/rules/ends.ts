// Streams that are ended too soon, or never.
import type { StreamFacts } from '../../record/recording'
import {
  type Diagnosis,
  firstOf,
  isCutShort,
  isUnfinished,
  named,
  type Rule,
  type Run,
  type RunRule,
} from '../diagnosis'
import {
  deedAt,
  functionSpot,
  handlerOf,
  isReturned,
  madeAt,
  madeStreams,
  methodNamed,
  ownStages,
  streamName,
  streamsOf,
  suspectsOf,
} from '../stages'
import { pipesOf } from './flow'

function neverEnds(
  evidence: Run,
  cause: string,
  stream: StreamFacts,
  place = madeAt(evidence, stream),
): Diagnosis {
  return named('never-ends', { cause, values: { stream: streamName(evidence, stream) }, place })
}

/** The run came to a halt, and did not just end with too little output. */
function isWaiting(evidence: Run): boolean {
  const { ending, facts } = evidence.outcome
  return isUnfinished(evidence) && (ending.kind !== 'exit' || facts.awaiting)
}

export const writableLeftOpen: RunRule = (evidence) => {
  const stream = suspectsOf(evidence).find((one) => {
    const { origin, name, at, chunksIn } = one
    const isOpen = one.writable && !at.end && !one.finished && !one.destroyed && !one.owesDrain
    const isTheirsToEnd =
      (at.write && origin !== 'stdout') || (name === 'ClientRequest' && chunksIn === 0)
    return isOpen && isTheirsToEnd && !isReturned(evidence, one)
  })
  return stream && isWaiting(evidence)
    ? neverEnds(evidence, 'never-ended', stream, deedAt(evidence, stream, 'write'))
    : undefined
}

export const readableLeftOpen: RunRule = (evidence) => {
  const stream = madeStreams(evidence).find(
    ({ methods, writable, isRead, ended, destroyed, at }) =>
      methods.read && !writable && isRead && !ended && !destroyed && !at.end,
  )
  if (!stream || !isWaiting(evidence)) return undefined
  const { code } = evidence
  const method = handlerOf(evidence, stream)
  const pushesNull = code.calls(/^push$/).some((call) => /\bnull\b/.test(code.text(call)))
  const place = deedAt(evidence, stream, 'push') ?? (method && functionSpot(evidence, method))
  return neverEnds(evidence, pushesNull ? 'read-pushed-nothing' : 'no-push-null', stream, place)
}

/** A stage took all its input and does nothing at its end, while a given stream waits to be told. */
export const nothingAtEnd: Rule = (evidence) => {
  const waiting = streamsOf(evidence).find(
    ({ origin, readable, isRead, chunksOut, ended }) =>
      origin === 'given' && readable && isRead && chunksOut === 0 && !ended,
  )
  const stream = ownStages(evidence).find(
    ({ finished, methods }) => finished && !methods.final && !methods.flush,
  )
  if (!waiting || !stream || !isWaiting(evidence)) return undefined
  const values = { stream: streamName(evidence, stream), other: waiting.name }
  return named('never-ends', { cause: 'nothing-at-end', values, place: madeAt(evidence, stream) })
}

export const falseWithoutDrain: RunRule = (evidence) => {
  const streams = streamsOf(evidence)
  const stream = streams.find(
    ({ id, isClassic, owesDrain }) =>
      isClassic && owesDrain && streams.some(({ feeds, ended }) => feeds.includes(id) && !ended),
  )
  return (
    stream &&
    neverEnds(evidence, 'false-without-drain', stream, methodNamed(evidence, 'write')?.spot)
  )
}

export const endedFirst: RunRule = (evidence) => {
  const stream = madeStreams(evidence).find(({ gaveAfterEnd }) => gaveAfterEnd)
  return (
    stream &&
    named('emits-too-early', { cause: 'end-before-data', place: deedAt(evidence, stream, 'end') })
  )
}

/** Ending a destination undoes its pipe, so the rest of the data is dropped with no error. */
export const endedUnderPipe: RunRule = (evidence) =>
  firstOf(pipesOf(evidence), ({ from, to, values }) => {
    const place = deedAt(evidence, to, 'end')
    const isEarly = !from.ended || (from.carried[to.id] ?? 0) < from.chunksOut
    return place?.focus === 'end' && isEarly && evidence.check === 'output'
      ? named('write-after-end', { cause: 'ended-under-pipe', values, place })
      : undefined
  })

/** Several sources share a destination, and the first to end closes it for the others. */
export const sharedDestination: RunRule = (evidence) => {
  if (evidence.check !== 'output') return undefined
  const pipes = pipesOf(evidence).filter(({ to }) => to.origin !== 'stdout')
  return firstOf(pipes, ({ from, to, values, place }) => {
    const isCutOff = (source: StreamFacts): boolean =>
      source !== from && (!source.ended || (source.carried[to.id] ?? 0) < source.chunksOut)
    const isEndedByPipe = from.ended && to.finished && !to.at.end
    return isEndedByPipe && pipes.some((other) => other.to === to && isCutOff(other.from))
      ? named('write-after-end', { cause: 'shared-destination', values, place })
      : undefined
  })
}

export const endedEarly: Rule = (evidence) => {
  const stream = madeStreams(evidence).find(
    ({ methods, writable, ended, at }) => methods.read && !writable && ended && at.end,
  )
  const place = deedAt(evidence, stream, 'end')
  return stream && isCutShort(evidence) && evidence.outcome.ending.kind === 'exit'
    ? named('wrong-output', {
        cause: 'ended-early',
        values: { stream: streamName(evidence, stream) },
        place,
      })
    : undefined
}
