// One variable, stream or object where there should be a new one each time.
import { type Binding, bindingOf, bindings, changesOf } from '../bindings'
import { enclosing, holds, isCall, isFunction, nameIn, type Spot } from '../code'
import { type Evidence, firstOf, named, type Rule } from '../diagnosis'
import { deedAt, isReturned, madeAt, madeStreams, streamName, streamsOf } from '../stages'

/** A variable at the top of the file that a function changes. */
export function moduleVariable({ code }: Evidence): Spot | undefined {
  const isRead = ({ name }: Binding): boolean =>
    code
      .ofType('Identifier')
      .some(
        (use) =>
          use !== name &&
          use.name === name.name &&
          (isCall(use.parent) || use.parent?.parent?.type !== 'ExpressionStatement'),
      )
  const shared = bindings(code).find(
    (binding) =>
      binding.by.type === 'VariableDeclarator' &&
      !enclosing(binding.by, isFunction) &&
      !/^(require|process)/.test(code.text(binding.by.init ?? binding.name)) &&
      isRead(binding) &&
      changesOf(code, binding).some((change) => enclosing(change, isFunction)),
  )
  const field = code
    .ofType('PropertyDefinition')
    .find((node) => code.text(node).startsWith('static'))
  return shared ? code.spot(shared.name) : field && code.spot(field)
}

/** The first call of the function was right, and a later one was not. */
export const sharedState: Rule = (evidence) => {
  const { outcome, expected, exercise, symptom } = evidence
  const second = outcome.facts.calls[1]?.outputBefore
  // The laws leave a stream stalled midway, and go on to another.
  const followsStall =
    outcome.situations.filter(({ message }) => message === 'situation.long').length > 1
  const isLater =
    exercise.kind === 'module' &&
    (followsStall ||
      (second && outcome.output.subarray(0, second).equals(expected.subarray(0, second))))
  const place =
    isLater && symptom.kind !== 'fault' && !outcome.crash ? moduleVariable(evidence) : undefined
  return place && named('shared-state', { values: { name: place.focus ?? '' }, place })
}

/** Each of two calls had been right alone, and the trial broke off when they ran together. */
export const sharedByTwo: Rule = (evidence) => {
  const { outcome, symptom } = evidence
  const isTogether = outcome.situations.at(-1)?.message === 'situation.two-at-once'
  const isTold = symptom.kind === 'fault' && symptom.fault.id.startsWith('shared-')
  const place = isTogether && !isTold ? moduleVariable(evidence) : undefined
  return place && named('shared-state', { values: { name: place.focus ?? '' }, place })
}

export const sharedStream: Rule = (evidence) => {
  const { exercise, outcome } = evidence
  const requests = streamsOf(evidence).filter(({ name }) => name === 'IncomingMessage')
  return firstOf(madeStreams(evidence), (stream) => {
    const details = {
      values: { stream: streamName(evidence, stream) },
      place: madeAt(evidence, stream),
    }
    if (outcome.facts.calls.filter(({ returned }) => returned === stream.id).length > 1)
      return named('shared-stream', { cause: 'same-stream-returned', ...details })
    const feeders = (streams: typeof requests): number =>
      streams.filter(({ feeds }) => feeds.includes(stream.id)).length
    if (exercise.kind === 'server' && feeders(requests) > 1) return named('shared-stream', details)
    const isSpent = stream.wroteAfterEnd || !!stream.error || stream.finished
    const isCodec =
      /^(Gunzip|Unzip|Gzip|Hash|Decipheriv)$/.test(stream.name) && !isReturned(evidence, stream)
    return isCodec && isSpent && feeders(streamsOf(evidence)) > 1
      ? named('shared-stream', { cause: 'stream-reused', ...details })
      : undefined
  })
}

/** What was passed on is changed afterwards, so the consumer's copies all look alike. */
export const reusedObject: Rule = (evidence) => {
  const { code, symptom } = evidence
  if (symptom.kind !== 'differs') return undefined
  const stream = madeStreams(evidence).find(({ gaveOneObjectTwice }) => gaveOneObjectTwice)
  const handed = [
    ...code.ofType('YieldExpression').map(({ argument }) => argument),
    ...code.calls(/^(push|enqueue)$/).map((call) => call.arguments?.[0]),
  ]
  const emptied = firstOf(handed, (node) => {
    const binding = node?.type === 'Identifier' ? bindingOf(code, node) : undefined
    const changes = binding?.by.init ? changesOf(code, binding) : []
    const loop = enclosing(node, ({ type }) => /^(For|While)/.test(type))
    const isKept =
      binding &&
      loop &&
      !holds(loop, binding.by) &&
      !changes.some(({ left }) => left?.type === 'Identifier')
    const refilled = isKept
      ? changes.find((change) => holds(loop, change) && change.left?.object)
      : undefined
    return (
      changes.find(
        (change) =>
          nameIn(change.left) === 'length' ||
          (nameIn(change) === 'splice' && !handed.includes(change)),
      ) ?? refilled
    )
  })
  if (!stream && !emptied) return undefined
  const place = emptied
    ? code.spot(emptied.left ?? emptied)
    : (deedAt(evidence, stream, 'push') ?? madeAt(evidence, stream))
  return named('shared-state', { cause: 'object-reused', place })
}
