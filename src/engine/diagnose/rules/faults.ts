import { named, type Rule } from '../diagnosis'
import { listenerAt } from './listeners'

export const asyncDataHandler: Rule = (evidence) => {
  const { symptom, expected, outcome } = evidence
  const listener = outcome.facts.listeners.find(({ event, isAsync }) => event === 'data' && isAsync)
  if (!listener) return undefined
  const place = listenerAt(evidence, listener)
  const sorted = (bytes: Buffer): string => bytes.toString().split('\n').sort().join('\n')
  const outOfOrder = symptom.kind === 'differs' && sorted(expected) === sorted(outcome.output)
  const overran =
    symptom.kind === 'fault' &&
    (symptom.fault.id === 'ignores-backpressure' ||
      (symptom.fault.kind === 'keeps-input' && outcome.facts.stdoutWrites.length > 2))
  const endedFirst = outcome.facts.streams.some(
    ({ wroteAfterEnd, error }) => wroteAfterEnd || error?.code === 'ERR_STREAM_PUSH_AFTER_EOF',
  )
  return outOfOrder || overran || endedFirst ? named('async-data-handler', { place }) : undefined
}

/** Work that starts in a `finish` listener is work that the stream does not wait for. */
export const workInFinish: Rule = (evidence) => {
  const { symptom, outcome, code } = evidence
  if (symptom.kind !== 'fault' || !/^(calls-back-early|error-hidden)$/.test(symptom.fault.kind))
    return undefined
  const { listeners, calls, streams } = outcome.facts
  const sink = streams.find(
    ({ id, finished, methods }) =>
      finished && !methods.final && !methods.flush && calls.some(({ returned }) => returned === id),
  )
  const listener = listeners.find(
    ({ event, stream }) => /^(finish|close)$/.test(event) && stream === sink?.id,
  )
  const [waits] = sink?.readable ? [] : code.calls(/^finished$/)
  const place = listener ? listenerAt(evidence, listener) : waits && code.spot(waits)
  return sink && place && named('resolves-too-early', { cause: 'work-in-finish', place })
}

export const fault: Rule = ({ symptom }) => {
  if (symptom.kind !== 'fault') return undefined
  const { id, kind, values } = symptom.fault
  return { id, message: `fault.${kind}.cause`, values }
}
