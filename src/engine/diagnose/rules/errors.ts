// Errors that Node words itself. Each readable-stream version words them differently.
import { NOT_AN_ERROR } from '../../record/recording'
import { nameIn, type Spot } from '../code'
import { errorsOf, named, type Run, type RunRule } from '../diagnosis'
import { isSecondary, type SeenError } from '../errors-seen'
import { deedAt, madeAt, madeStreams, streamName, streamsOf } from '../stages'
import { pipesOf } from './flow'

function findError(evidence: Run, pattern: RegExp): SeenError | undefined {
  const found = errorsOf(evidence).filter(({ code, message }) => pattern.test(`${code} ${message}`))
  return found.find(({ places }) => places.length > 0) ?? found[0]
}

/** The call or the name that raised it, or else the line that made its stream. */
export function errorSpot(
  evidence: Run,
  { places: [place], column, stream }: SeenError,
): Spot | undefined {
  const { code } = evidence
  if (!place || !column) return stream?.place ? madeAt(evidence, stream) : place
  const node = code.callAt(place, column) ?? code.at(place, column)
  const spot = node && code.spot(node)
  return spot?.line === place.line ? spot : place
}

function notImplemented(id: string, pattern: RegExp): RunRule {
  return (evidence) => {
    const error = findError(evidence, pattern)
    if (!error) return undefined
    const method = `_${pattern.exec(error.message)?.[1]}`
    const call = evidence.code
      .ofType('MemberExpression')
      .find(
        (one) =>
          nameIn(one) === method &&
          one.parent?.left !== one &&
          (one.object?.type === 'Super' || nameIn(one.object) === 'prototype'),
      )
    if (call)
      return named(id, {
        cause: 'calls-placeholder',
        values: { method },
        place: evidence.code.spot(call),
      })
    const name = method.slice(1)
    const lacking = madeStreams(evidence).find(
      ({ methods, library, readable, writable, chunksIn, error }) =>
        !library &&
        !(name in methods) &&
        (name === 'read' ? readable && (!writable || error) : chunksIn > 0 && !methods.transform),
    )
    return named(id, {
      values: { method: name },
      place: madeAt(evidence, lacking) ?? errorSpot(evidence, error),
    })
  }
}

export const readNotImplemented = notImplemented(
  'read-not-implemented',
  /_(read)\(\).* not implemented/,
)
export const writeNotImplemented = notImplemented(
  'write-not-implemented',
  /_(write|transform)\(\).* not implemented/,
)

export const calledBackTwice: RunRule = (evidence) => {
  const stream = streamsOf(evidence).find(({ calledBackTwice }) => calledBackTwice)
  const error = findError(evidence, /ERR_MULTIPLE_CALLBACK|called multiple times/)
  return (
    (stream || error) &&
    named('callback-called-twice', {
      place: error?.column
        ? errorSpot(evidence, error)
        : (deedAt(evidence, stream, 'callback') ?? madeAt(evidence, stream)),
    })
  )
}

export const writeAfterEnd: RunRule = (evidence) => {
  const pushed = findError(evidence, /push\(\) after EOF/)
  if (pushed) {
    const { stream } = pushed
    const cause = stream?.at.end || !stream?.writable ? 'push-after-end' : 'push-after-callback'
    const place =
      (!stream?.methods.read && deedAt(evidence, stream, 'end')) || errorSpot(evidence, pushed)
    return named('write-after-end', { cause, place })
  }
  const late = madeStreams(evidence).find(({ at, writable }) => at.latePush && writable && !at.end)
  if (late && evidence.symptom && evidence.symptom.kind !== 'ending') {
    const { latePush } = late.at
    const place = latePush && evidence.code.spotOn(latePush, /^push$/)
    return named('write-after-end', { cause: 'push-after-callback', place })
  }
  const error = findError(evidence, /write after end/)
  const stream = streamsOf(evidence).find(({ wroteAfterEnd }) => wroteAfterEnd) ?? error?.stream
  if (!error && (!stream || evidence.outcome.crash)) return undefined
  if (!stream)
    return named('write-after-end', {
      cause: 'written-after-end',
      place: error && errorSpot(evidence, error),
    })
  const values = { stream: streamName(evidence, stream) }
  const endedAt = deedAt(evidence, stream, 'end')
  if (endedAt) return named('write-after-end', { values, place: endedAt })
  const pipe = pipesOf(evidence).find(({ to }) => to.id === stream.id)
  return pipe
    ? named('write-after-end', { cause: 'ended-by-pipe', values: pipe.values, place: pipe.place })
    : named('write-after-end', {
        cause: 'written-after-end',
        place: error && errorSpot(evidence, error),
      })
}

export const resultAsError: RunRule = (evidence) => {
  const stream = madeStreams(evidence).find(
    ({ error, at }) => error?.code === NOT_AN_ERROR && (at.callback || evidence.check !== 'errors'),
  )
  const place = deedAt(evidence, stream, 'callback') ?? madeAt(evidence, stream)
  return stream && named('wrong-argument', { cause: 'result-as-error', place })
}

/** Errors whose text says all that is needed. */
const KNOWN: Array<[pattern: RegExp, id: string, cause: string]> = [
  [
    /"streams\[stream\.length - 1\]" property must be of type function/,
    'wrong-argument',
    'pipeline-needs-callback',
  ],
  [
    /WebSocket is not open: readyState 0|Sent before connected/,
    'used-too-early',
    'socket-not-open',
  ],
  [/ERR_CRYPTO_HASH_FINALIZED/, 'shared-state', 'hash-finished'],
  [/ERR_INVALID_RETURN_VALUE/, 'not-a-stream', 'stage-returns-no-stream'],
  [/ERR_HTTP_HEADERS_SENT/, 'crashed', 'headers-sent'],
  [/Maximum call stack/, 'crashed', 'endless-recursion'],
  [/Must call super constructor/, 'crashed', 'super-first'],
  [/ERR_INVALID_STATE.*locked/, 'crashed', 'web-stream-locked'],
]

export const knownError: RunRule = (evidence) => {
  const [spawn] = findError(evidence, /^ENOENT spawn/)
    ? evidence.code.calls(/^(spawn|execFile)$/)
    : []
  if (spawn)
    return named('wrong-argument', { cause: 'no-such-command', place: evidence.code.spot(spawn) })
  const parser = findError(evidence, /only with string streams/)?.stream
  if (parser) {
    const pipe = pipesOf(evidence).find(({ to }) => to.id === parser.id)
    const values = { stream: streamName(evidence, parser) }
    return named('wrong-argument', {
      cause: 'needs-strings',
      values,
      place: pipe?.place ?? madeAt(evidence, parser),
    })
  }
  for (const [pattern, id, cause] of KNOWN) {
    const error = findError(evidence, pattern)
    if (error) return named(id, { cause, place: errorSpot(evidence, error) })
  }
  return undefined
}

/** For when the second look has told no more. */
export const refusedElsewhere: RunRule = (evidence) => {
  const web = findError(
    evidence,
    /Received an instance of \w+Stream$|must be an instance of (Readable|Writable)Stream/,
  )
  if (web && !/of (Read|Write)Stream$/.test(web.message))
    return named('web-stream-mixup', { place: errorSpot(evidence, web) })
  const byExercise = errorsOf(evidence).find(
    ({ inExercise, name }) => inExercise && name === 'TypeError',
  )
  if (!byExercise) return undefined
  const stream = madeStreams(evidence).find(({ chunksIn }) => chunksIn > 0)
  const isEncoding = /'buffer'|'utf8'/.test(byExercise.message) && !byExercise.column
  const place = errorSpot(evidence, byExercise) ?? madeAt(evidence, stream)
  return named('wrong-argument', { cause: isEncoding ? 'used-as-write' : 'service-refused', place })
}

export const crashed: RunRule = (evidence) => {
  const [error] = errorsOf(evidence)
  if (!evidence.outcome.crash || !error) return undefined
  const { stream } = error
  const place = errorSpot(evidence, error)
  const values = { stream: stream ? streamName(evidence, stream) : '' }
  const [statement, another] = evidence.code.ofType('ThrowStatement')
  const thrown =
    statement && !another ? { ...evidence.code.spot(statement), focus: 'throw' } : undefined
  if (error.code === NOT_AN_ERROR && thrown) return named('crashed', { place: thrown })
  if (evidence.check === 'errors') {
    const pipe = pipesOf(evidence).find(
      ({ from, to, byLearner }) => byLearner && [from.id, to.id].includes(stream?.id ?? -1),
    )
    const heard = evidence.outcome.facts.listeners.some(
      (listener) => listener.event === 'error' && listener.fired && listener.stream === stream?.id,
    )
    if (heard && thrown)
      return named('error-swallowed', { cause: 'thrown-in-listener', place: thrown })
    if (pipe && !error.column && !heard)
      return named('error-swallowed', { cause: 'error-not-piped', values, place: pipe.place })
    return named('crashed', { cause: 'error-unhandled', place })
  }
  if (error.column) return named('crashed', { place })
  return stream && !isSecondary(error)
    ? named('crashed', { cause: 'stream-failed', values, place, stage: stream.id })
    : named('crashed', { cause: 'crashed-inside', place })
}
