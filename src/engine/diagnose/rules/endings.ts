// Mistakes that show in how a solution ends, or fails to.
import { MEMORY_MB, TOTAL_MS } from '../../trial/limits'
import { errorsOf, isCutShort, named, type Rule, type RunRule } from '../diagnosis'
import { isSecondary } from '../errors-seen'
import { endedCleanly } from '../legacy'
import { functionSpot, madeAt, suspectsOf } from '../stages'
import { isPlanned } from './departures'
import { errorSpot } from './errors'

export const overLimit: Rule = ({ outcome: { ending } }) => {
  if (ending.kind === 'flood') return named('too-much-output')
  if (ending.kind === 'memory') return named('out-of-memory', { values: { limit: MEMORY_MB } })
  if (ending.kind === 'loop') return named('never-exits', { cause: 'endless-loop' })
  if (ending.kind === 'time')
    return named('never-exits', { cause: 'too-slow', values: { seconds: TOTAL_MS / 1000 } })
  return undefined
}

export const earlyExit: Rule = (evidence) => {
  const { notes, ending } = evidence.outcome
  const call = notes.find((note) => note.kind === 'calls-exit')
  const reportsFailure = ending.kind === 'exit' && ending.code !== 0
  const cutShort = evidence.exercise.kind !== 'program' || isCutShort(evidence)
  return call && !reportsFailure && cutShort
    ? named('early-exit', { place: call.place && evidence.code.spotOn(call.place, /^exit$/) })
    : undefined
}

export const callbackNotCalled: RunRule = (evidence) => {
  if (evidence.check === 'errors' || evidence.outcome.crash) return undefined
  // A program can be right although its last callback is missing, so then that may not be the cause.
  const lastMatters = !endedCleanly(evidence.outcome) || isCutShort(evidence)
  const stuck = suspectsOf(evidence).filter(
    ({ owes, destroyed }) =>
      owes && !destroyed && (lastMatters || (owes !== 'flush' && owes !== 'final')),
  )
  // A stage that waits for a stuck stage after it is not to blame.
  const stream = stuck.find(({ feeds }) => !stuck.some(({ id }) => feeds.includes(id)))
  if (!stream?.owes) return undefined
  const method = evidence.code.functionWith(stream.methods[stream.owes])
  const [, second, third] = method?.params ?? []
  const uses = evidence.code
    .ofType('Identifier', method)
    .filter(({ name }) => name === second?.name)
  if (
    method &&
    second &&
    !third &&
    uses.length > 1 &&
    /^(write|transform)$/.test(stream.owes) &&
    !/enc/i.test(second.name ?? '')
  )
    return named('wrong-argument', {
      cause: 'encoding-left-out',
      values: { name: second.name ?? '' },
      place: evidence.code.spot(second),
    })
  const isPerChunk = stream.owes !== 'flush' && stream.owes !== 'final'
  return named('callback-not-called', {
    values: { method: stream.owes },
    place: method ? functionSpot(evidence, method) : madeAt(evidence, stream),
    stage: isPerChunk ? stream.id : undefined,
  })
}

export const neverResumed: RunRule = (evidence) => {
  if (evidence.outcome.ending.kind !== 'stalled' && !isCutShort(evidence)) return undefined
  const place = suspectsOf(evidence).find(({ pausedAt, ended }) => pausedAt && !ended)?.pausedAt
  return place && named('never-ends', { cause: 'never-resumed', place })
}

export const neverExits: Rule = ({ exercise, outcome: { ending, ports } }) => {
  // A stalled program with no peer to wait for is holding something open of its own.
  const idlesAlone = ending.kind === 'stalled' && exercise.kind === 'program' && ports.length === 0
  const keepsBusy = ending.kind === 'silence' && exercise.kind !== 'server'
  return idlesAlone || keepsBusy ? named('never-exits') : undefined
}

export const neverEnds: RunRule = ({ outcome: { ending, facts } }) => {
  if (ending.kind === 'stalled' || ending.kind === 'silence') return named('never-ends')
  const abandoned = ending.kind === 'exit' && ending.code === 0 && facts.awaiting
  return abandoned ? named('never-ends', { cause: 'await-never-ends' }) : undefined
}

/** An error that the solution caught, or a failure that it reported by its exit code. */
export const failedQuietly: Rule = (evidence) => {
  const { ending } = evidence.outcome
  const error = errorsOf(evidence).find((one) => !isSecondary(one) && !isPlanned(evidence, one))
  if (error)
    return named('crashed', {
      cause: 'stream-error',
      values: { error: `${error.name}: ${error.message}` },
      place: errorSpot(evidence, error),
    })
  const failed = ending.kind === 'signal' || (ending.kind === 'exit' && ending.code !== 0)
  return failed ? named('crashed', { cause: 'exit-code' }) : undefined
}
