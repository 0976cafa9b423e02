// Errors, and mistakes in how streams are made, joined or listened to. The rules are those of
// `verify`: this file decides which of the evidence they may be sure of.
import type { ErrorFacts, ListenerFacts, StreamFacts } from '../../record/recording'
import { firstOf, type RunRule, unlessItTrips } from '../diagnosis'
import * as call from '../rules/call'
import * as chunks from '../rules/chunks'
import * as decoding from '../rules/decoding'
import * as ends from '../rules/ends'
import * as errors from '../rules/errors'
import * as flow from '../rules/flow'
import * as listeners from '../rules/listeners'
import * as loading from '../rules/loading'
import * as making from '../rules/making'
import * as names from '../rules/names'
import * as sides from '../rules/sides'
import * as variables from '../rules/variables'
import { streamsOf } from '../stages'
import { outranItsEnd } from './pile-ups'
import {
  isBroken,
  isEndpoint,
  isTheirs,
  lostItsReader,
  type UnaidedRule,
  type UnaidedRun,
} from './run'

/** An error that only a slip in the code gives. Any other, once handled, is the program's affair. */
const SLIP =
  /^ERR_(STREAM_(WRITE_AFTER_END|PUSH_AFTER_EOF|NULL_VALUES|CANNOT_PIPE)|MULTIPLE_CALLBACK|METHOD_NOT_IMPLEMENTED|INVALID_(ARG_TYPE|RETURN_VALUE)) |^\S* (ReferenceError|TypeError .*is not (a function|a constructor|(async )?iterable))/

const isSlip = ({ code = '', name, message }: ErrorFacts): boolean =>
  SLIP.test(`${code} ${name} ${message}`)

/** These read the code, and are believed only when something has gone wrong. */
const CAUSES: RunRule[] = [
  making.moduleForClass,
  making.misnamedMethod,
  making.factoryAsStage,
  sides.halvesSwapped,
  sides.pipelineBackwards,
  flow.backwards,
  listeners.unboundMethod,
]

const OF_ERRORS: RunRule[] = [
  chunks.refusedChunk,
  errors.knownError,
  call.failedCall,
  errors.readNotImplemented,
  errors.writeNotImplemented,
  errors.calledBackTwice,
  errors.resultAsError,
  errors.refusedElsewhere,
]

function firstBy(rules: RunRule[], run: UnaidedRun): ReturnType<RunRule> {
  return firstOf(rules, (rule) => unlessItTrips(() => rule(run)))
}

/** Without the errors that the program dealt with, and those inside packages. */
function withSlipsOnly(run: UnaidedRun): UnaidedRun {
  const { facts, notes, crash } = run.outcome
  const streams = facts.streams.map((stream): StreamFacts => {
    const { error, wroteAfterEnd, calledBackTwice, at } = stream
    const theirs = isTheirs(run, stream)
    const counts = error && (error.message === crash?.message || (theirs && isSlip(error)))
    // A stream that has been destroyed refuses a write quietly, and no data is owed to it.
    const isLate =
      wroteAfterEnd && theirs && !isEndpoint(stream) && (!error || counts) && !!(at.write || counts)
    return {
      ...stream,
      error: counts ? error : undefined,
      wroteAfterEnd: !!isLate,
      calledBackTwice: theirs ? calledBackTwice : undefined,
    }
  })
  const kept = notes.filter(
    (note) => note.kind !== 'logs-error' || (isSlip(note.error) && note.error.places.length > 0),
  )
  return { ...run, outcome: { ...run.outcome, notes: kept, facts: { ...facts, streams } } }
}

export const erred: UnaidedRule = (whole) => {
  const { crash } = whole.outcome
  if (crash && lostItsReader(whole)) return undefined
  const run = withSlipsOnly(whole)
  const hasError =
    crash ||
    streamsOf(run).some(({ error }) => error) ||
    run.outcome.notes.some(({ kind }) => kind === 'logs-error')
  const first = [loading.moduleNotFound, loading.missingExport, variables.undefinedVariable]
  const ofCrash = [names.misspeltProperty, making.callbackMisplaced]
  return (
    (hasError
      ? firstBy([...first, ...CAUSES, ...(crash ? ofCrash : []), ...OF_ERRORS], run)
      : undefined) ??
    errors.calledBackTwice(run) ??
    outranItsEnd(run) ??
    firstBy([errors.writeAfterEnd, ...(crash ? [decoding.notPacked, errors.crashed] : [])], run)
  )
}

/** For a run that stalled: what in the code led to that. */
export const miswired: UnaidedRule = (run) => firstBy([...CAUSES, flow.loop], run)

/** Ending a destination cuts off whatever else is piped to it, with no error. */
export const cutOff: UnaidedRule = (run) => {
  const { facts } = run.outcome
  const streams = streamsOf(run)
  // A source that goes on without end, or was stopped, is cut off on purpose.
  const pipes = facts.pipes.filter(({ from, to, byLearner }) => {
    const [source, target] = [streams[from], streams[to]]
    if (
      !source ||
      !target ||
      !byLearner ||
      [source, target].some((one) => isBroken(one) || isEndpoint(one))
    )
      return false
    return !source.at.pause && source.origin === 'made' && run.code.calls(/^unpipe$/).length === 0
  })
  const joined = { ...run, outcome: { ...run.outcome, facts: { ...facts, pipes } } }
  const isStarved = pipes.some(({ from, to }) => !streams[from]?.carried[to])
  return run.atRest
    ? firstBy([...(isStarved ? [ends.endedUnderPipe] : []), ends.sharedDestination], joined)
    : undefined
}

/** Packages and Node's other emitters have events of their own, which may well never come. */
function isJudgeable(run: UnaidedRun, { stream, emitter, event }: ListenerFacts): boolean {
  const facts = streamsOf(run)[stream ?? -1]
  if (!facts || facts.name === 'ClientRequest')
    return (
      /^(ChildProcess|ClientRequest|Interface|process)$/.test(emitter) && /^(data|end)$/.test(event)
    )
  const isPlain =
    !facts.library &&
    /^(Readable|Writable|Transform|Duplex|PassThrough|ReadStream|WriteStream|G(un)?zip)$/.test(
      facts.name,
    ) &&
    !/^std/.test(facts.origin)
  const isOfOtherSide =
    /^(data|end|finish)$/.test(event) &&
    !facts.isClassic &&
    (!facts.library || facts.finished || facts.ended) &&
    facts.origin !== 'stdout'
  return isPlain || isOfOtherSide
}

export const listensInVain: UnaidedRule = (run) => {
  const { facts } = run.outcome
  // A line that listens for many events on many streams does not count on each.
  const judged = facts.listeners.filter((listener) => {
    const { file, line } = listener.place
    const isSpelt = run.sources[file]
      ?.split('\n')
      .slice(line - 1, line + 1)
      .join()
      .match(/\w+/g)
      ?.includes(listener.event)
    const firesElsewhere = facts.listeners.some(
      ({ place, event, fired }) =>
        fired && place.file === file && place.line === line && event === listener.event,
    )
    // The program has heard of the stream's end in another way, and this is only a spare.
    const isSpare = facts.listeners.some(
      ({ stream, event, fired }) =>
        fired &&
        stream === listener.stream &&
        [event, listener.event].every((name) => /^(end|finish|close)$/.test(name)),
    )
    return listener.fired || (isSpelt && !firesElsewhere && !isSpare && isJudgeable(run, listener))
  })
  return listeners.noSuchEvent({
    ...run,
    outcome: { ...run.outcome, facts: { ...facts, listeners: judged } },
  })
}

/** A `flush` or `final` under a name that Node never looks for loses the last data in silence. */
export const lastStepMisnamed: UnaidedRule = (run) => {
  const found = making.misnamedMethod(run)
  const name = String(found?.values?.name).replace(/\W/g, '')
  const isLastStep = /^_?(flush|final)$/.test(String(found?.values?.near))
  return isLastStep && run.code.calls(new RegExp(`^${name}$`)).length === 0 ? found : undefined
}
