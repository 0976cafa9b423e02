import { sketchAround } from '../graph/sketch'
import type { StreamFacts } from '../record/recording'
import {
  type Diagnosis,
  type Evidence,
  firstOf,
  named,
  type Rule,
  unlessItTrips,
} from './diagnosis'
import { locate } from './locate'
import * as argv from './rules/argv'
import * as call from './rules/call'
import * as chunks from './rules/chunks'
import * as decoding from './rules/decoding'
import * as departures from './rules/departures'
import * as endings from './rules/endings'
import * as ends from './rules/ends'
import * as errors from './rules/errors'
import * as faults from './rules/faults'
import * as flow from './rules/flow'
import * as listeners from './rules/listeners'
import * as loading from './rules/loading'
import * as making from './rules/making'
import * as names from './rules/names'
import * as output from './rules/output'
import * as shape from './rules/shape'
import * as sides from './rules/sides'
import * as state from './rules/state'
import * as variables from './rules/variables'
import * as whereabouts from './rules/whereabouts'
import { streamName } from './stages'

/** The first rule that is sure wins, so a cause stands before the effects that it has. */
const RULES: Rule[] = [
  // The program does not get going.
  loading.moduleNotFound,
  making.oldDecipher,
  loading.missingExport,
  loading.through2Import,
  variables.undefinedVariable,
  loading.hardCodedAddress,
  argv.wrongArgvItem,
  argv.wholeArgv,
  names.misspeltProperty,
  // Its streams are made or joined wrongly.
  state.sharedByTwo,
  making.moduleForClass,
  making.misnamedMethod,
  making.factoryAsStage,
  making.callbackMisplaced,
  flow.stdioInModule,
  sides.halvesSwapped,
  sides.pipelineBackwards,
  flow.backwards,
  listeners.unboundMethod,
  // Something refused what it was given.
  chunks.refusedChunk,
  errors.knownError,
  call.failedCall,
  argv.argvIgnored,
  errors.readNotImplemented,
  errors.writeNotImplemented,
  errors.calledBackTwice,
  errors.resultAsError,
  errors.refusedElsewhere,
  decoding.bytesAsText,
  state.sharedStream,
  decoding.notPacked,
  // The data goes the wrong way.
  flow.loop,
  flow.returnedTail,
  listeners.listenerRepeated,
  faults.asyncDataHandler,
  errors.writeAfterEnd,
  ends.endedUnderPipe,
  ends.sharedDestination,
  ends.endedFirst,
  endings.overLimit,
  listeners.noSuchEvent,
  faults.workInFinish,
  faults.fault,
  // It stops short.
  endings.earlyExit,
  making.resultReturned,
  listeners.waitsInVain,
  listeners.readableWithoutRead,
  whereabouts.neverRead,
  whereabouts.entryNotRead,
  endings.callbackNotCalled,
  output.splitCharacter,
  output.chunkBoundaries,
  chunks.fieldOfText,
  chunks.neverParsed,
  argv.wrongSecret,
  departures.departureUnhandled,
  errors.crashed,
  endings.failedQuietly,
  making.emittedByHand,
  endings.neverResumed,
  ends.falseWithoutDrain,
  ends.writableLeftOpen,
  ends.readableLeftOpen,
  ends.nothingAtEnd,
  endings.neverExits,
  // Only the output tells.
  output.debugOutput,
  output.printedNowhere,
  whereabouts.passedBy,
  whereabouts.twoWays,
  whereabouts.pushedPastTransform,
  shape.resultDropped,
  output.newlines,
  shape.printedTooEarly,
  whereabouts.whereItStopped,
  output.neverCalled,
  output.readAtOnce,
  output.noOutput,
  state.sharedState,
  state.reusedObject,
  shape.telltale,
  whereabouts.resultsLeftBehind,
  shape.inputUnchanged,
  output.missingFlush,
  output.lastChunkIgnored,
  chunks.splitPerChunk,
  ends.endedEarly,
  endings.neverEnds,
  argv.argumentUnused,
  argv.pathPrinted,
]

export function diagnose(evidence: Evidence): Diagnosis {
  // A fault of a check that only rides along on the plain trial says all that there is to say.
  const rules = evidence.check === 'live' || evidence.check === 'uses' ? [faults.fault] : RULES
  const diagnosis =
    firstOf(rules, (rule) => unlessItTrips(() => rule(evidence))) ?? named('wrong-output')
  const { id, message, stage } = diagnosis
  const place = diagnosis.place ?? unlessItTrips(() => locate(id, evidence))
  const advice = message.startsWith('cause.') ? undefined : evidence.adviceFor(id)
  const nameOf = (stream: StreamFacts): string => streamName(evidence, stream)
  return {
    ...diagnosis,
    message:
      advice ?? (message === 'diagnosis.wrong-output' && place ? 'cause.wrong-output-at' : message),
    place,
    flow: stage === undefined ? undefined : sketchAround(stage, evidence.outcome.facts, nameOf),
  }
}
