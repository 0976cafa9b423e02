import type { Spot } from './code'
import { type Evidence, firstOf } from './diagnosis'
import {
  deedAt,
  functionSpot,
  handlerOf,
  isReturned,
  madeAt,
  madeStreams,
  ownStages,
  streamsOf,
} from './stages'

function firstWrongByte({ expected, outcome: { output } }: Evidence): number {
  let at = 0
  while (at < output.length - 1 && expected[at] === output[at]) at++
  return at
}

/** The solution's line that put out the byte at `offset`, or that last handled the data on its way. */
export function producerOf(
  evidence: Evidence,
  offset = firstWrongByte(evidence),
): Spot | undefined {
  const { code, exercise, outcome } = evidence
  const { stdoutWrites, pipes } = outcome.facts
  const streams = streamsOf(evidence)
  const stdout = streams.find(({ origin }) => origin === 'stdout')
  let end = 0
  const write = stdoutWrites.find(({ bytes }) => {
    end += bytes
    return end > offset
  })
  const printed =
    exercise.kind === 'program' &&
    write?.place &&
    code.spotOn(write.place, /^(log|info|write|end)$/)
  if (printed && (printed.focus || write?.byConsole)) return printed

  const latestFirst = madeStreams(evidence).toSorted(
    (one, other) => (other.firstOut ?? 0) - (one.firstOut ?? 0),
  )
  const [yielded] = code.ofType('YieldExpression')
  const [enqueued] = code.calls(/^enqueue$/)
  const [own] = ownStages(evidence).toReversed()
  const handler = own && handlerOf(evidence, own)
  const pipe = pipes.findLast(({ to }) => to === stdout?.id || streams[to]?.origin !== 'made')
  return (
    firstOf(latestFirst, (stream) => deedAt(evidence, stream, 'push')) ??
    (yielded && { ...code.spot(yielded), focus: 'yield' }) ??
    (enqueued && code.spot(enqueued)) ??
    firstOf(streams.toReversed(), (stream) =>
      stream === stdout ? undefined : deedAt(evidence, stream, 'write'),
    ) ??
    (handler && functionSpot(evidence, handler)) ??
    (pipe && code.spotOn(pipe.place, /^(pipe|pipeline)$/)) ??
    madeAt(
      evidence,
      madeStreams(evidence).find((stream) => isReturned(evidence, stream)),
    )
  )
}
