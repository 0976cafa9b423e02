import Module from 'node:module'
import { note, readPlan } from '../control/channel'
import type { Program } from '../load/program'
import { watchKills } from '../record/explain/children'
import { watchDecoding } from '../record/explain/decoding'
import { fold } from '../record/explain/folding'
import { watchHandlers } from '../record/explain/handlers'
import { noteJoint } from '../record/explain/joints'
import { paceOf } from '../record/explain/pace'
import { onAsk, onGive, timeReading, timeWriting } from '../record/explain/timing'
import { noteFirstWrite, watchClaims, watchResponse } from '../record/explain/too-soon'
import { watchListeners } from '../record/listeners'
import { longRun } from '../record/observe'
import { FIRST_EVENTS, startRecording } from '../record/recorder'
import { adoptFiles, describeError, setProgram } from '../record/stack'
import { nameStream, type Observed, observedAs, watchStreams } from '../record/streams'
import { watchWiring } from '../record/wiring/watch'
import { wrap } from '../record/wrap'
import { watchEnding } from './explain-ending'
import type { ExplainPlan } from './explain-protocol'
import { pulse, startTicking } from './explain-snapshot'

/** Enough for the few levels that a terminal shows of a buffer. */
const EVENTS_FOR_TEXT = 200
/** Enough of a stream's first events to measure its buffers. */
const EVENTS_PER_STREAM = 40

function admit(one: Observed): void {
  one.tally.toRecord = EVENTS_PER_STREAM
  fold(one)
  timeReading(one)
  if (one.facts.name === 'ServerResponse') watchResponse(one)
}

function onFirstWrite(stream: object): void {
  const one = observedAs(stream) as Observed
  timeWriting(one)
  noteFirstWrite(one)
}

function onPulse(stream: object): void {
  paceOf(observedAs(stream) as Observed).check()
  pulse()
}

/** Node makes each when it is first asked for, and so must the probe. */
function nameStdio(): void {
  for (const name of ['stdin', 'stdout', 'stderr'] as const) {
    const described = Object.getOwnPropertyDescriptor(process, name) ?? {}
    const get = (): object => {
      const stream = described.get?.call(process)
      nameStream(stream, name, name === 'stderr' ? 'internal' : name)
      Object.defineProperty(process, name, described)
      return stream
    }
    Object.defineProperty(process, name, { ...described, get })
  }
}

/** A slip in the code is still one when a `catch` prints it. */
function watchLoggedSlips(): void {
  for (const method of ['error', 'log', 'warn']) {
    wrap(console, method, (print, args) => {
      const error = args.find((arg) => arg instanceof TypeError || arg instanceof ReferenceError)
      if (error) note({ kind: 'logs-error', error: describeError(error) })
      return print(...args)
    })
  }
}

function useLoader(program: Program): void {
  const { Loader }: typeof import('../load/loader') = require('../load/loader')
  const { setMain }: typeof import('../load/file-context') = require('../load/file-context')
  const {
    firstError,
  }: typeof import('../load/missing-exports') = require('../load/missing-exports')
  const unsettled = (): void => {
    process.exitCode ??= 13
  }
  wrap(Module, 'runMain', () => {
    setMain(program.entry)
    process.once('beforeExit', unsettled)
    new Loader(program, false).run(program.entry).then(
      () => process.off('beforeExit', unsettled),
      (error) => Promise.reject(firstError(error)),
    )
  })
}

export function start(): void {
  const { program, needsLoader, forPage } = readPlan<ExplainPlan>()
  setProgram(program)
  adoptFiles()
  Object.assign(longRun, {
    toRecord: forPage ? FIRST_EVENTS : EVENTS_FOR_TEXT,
    toRecordOfEach: EVENTS_PER_STREAM,
    pulse: onPulse,
    onPipe: noteJoint,
    onFirstWrite,
    onAsk,
    onGive,
  })
  watchStreams(admit)
  watchHandlers()
  watchListeners()
  watchDecoding()
  watchClaims()
  watchKills()
  watchLoggedSlips()
  nameStdio()
  watchEnding()
  startTicking(watchWiring())
  startRecording(forPage)
  if (needsLoader) useLoader(program)
}
