// The entry point of the process that a solution runs in. Everything in this folder runs there.

import { breakStdout } from '../control/broken-stdout'
import { exit, listenForOrders, note, readPlan, report } from '../control/channel'
import { timerCount, timersKeepAlive } from '../control/clock'
import { emulateStdioFiles, timesOpen, watchFile, watchFilePromises } from '../control/files'
import { watchForIdle, whenIdleLast } from '../control/idle'
import { releaseNetwork, watchNetwork } from '../control/network'
import {
  forgetLull,
  grantSkipping,
  ignoreStdout,
  reportState,
  waitOrSkip,
} from '../control/runner-wait'
import { paceStdin } from '../control/stdin'
import { holdStdout, releaseStdout, stdoutWrites, watchStdout } from '../control/stdout'
import { useClock } from '../control/timers'
import { limitWebBuffers } from '../control/web-buffers'
import { setMain } from '../load/file-context'
import { Loader } from '../load/loader'
import { firstError } from '../load/missing-exports'
import { pipes } from '../record/deeds'
import { listenerFacts, watchListeners } from '../record/listeners'
import { recording, startRecording } from '../record/recorder'
import type { CallFacts } from '../record/recording'
import { describeError, learnerLine, setProgram } from '../record/stack'
import { factsOf, streamFacts, watchStreams } from '../record/streams'
import { seenValues, watchExpressions } from '../record/values'
import type { PartFacts } from '../record/wiring'
import { type Loose, wrap } from '../record/wrap'
import type { Order } from '../trial/protocol'

const orders = listenForOrders(obey)
void process.stderr // made now, so that it is not observed
watchStreams()
watchListeners()
watchExpressions()
watchStdout()
watchForIdle()
watchFilePromises()
emulateStdioFiles()

const plan = readPlan()
let awaiting = true
const calls: CallFacts[] = []
let partFacts: (() => PartFacts[]) | undefined

function reportFacts(): void {
  const timers = timersKeepAlive() || process.getActiveResourcesInfo().includes('Timeout')
  const idOf = (stream: object): number | undefined => factsOf(stream)?.id
  const facts = {
    streams: streamFacts(),
    parts: partFacts?.(),
    pipes,
    listeners: listenerFacts(idOf),
    calls,
    seen: seenValues(idOf),
    stdoutWrites: stdoutWrites(),
    awaiting,
    timers,
    timerCount: timerCount(),
    openFiles: plan.port && plan.watchedFile ? timesOpen(plan.watchedFile) : undefined,
  }
  report({ type: 'facts', facts: { ...facts, ...recording() } })
}

function obey(order: Order): void {
  if (order === 'release') {
    releaseStdout()
    releaseNetwork()
  } else if (order === 'release-briefly') releaseStdout(2)
  else if (order === 'report-state') reportState(false)
  else if (order === 'report-facts') reportFacts()
  else if (order === 'start-lull') forgetLull()
  else {
    if (order !== 'report-when-idle') grantSkipping(order === 'skip-stall' ? 'stall' : 'wait')
    orders.unref()
  }
}

function crash(error: unknown): never {
  report({ type: 'crash', error: describeError(firstError(error)) })
  return exit(1)
}

function watchEnding(): void {
  wrap(process, 'emit', (emit, args) => {
    const [event, error] = args
    if (event === 'uncaughtException' && process.listenerCount(event) === 0) crash(error)
    const heard = emit(...args)
    if (event !== 'exit') return heard
    reportFacts()
    // Node's own tidying up would take as long as most solutions do.
    if (plan.inspect) return heard
    const code = Number(process.exitCode ?? 0)
    report({ type: 'exiting', code })
    return (process as Loose).reallyExit(code)
  })
  wrap(process, 'exit', (proceed, args) => {
    awaiting = false
    note({ kind: 'calls-exit', place: learnerLine() })
    return proceed(...args)
  })
}

/** An error that the solution catches and prints tells as much as a crash. */
function watchLoggedErrors(): void {
  for (const method of ['error', 'log', 'warn']) {
    wrap(console, method, (print, args) => {
      const error = args.find((arg) => arg instanceof Error)
      if (error) note({ kind: 'logs-error', error: describeError(error) })
      return print(...args)
    })
  }
}

async function start(): Promise<void> {
  const { program, scenario } = plan
  setProgram(program, scenario?.code)
  // A module exercise's file is imported, so a demo under a guard for the main program stays off.
  process.argv = [process.execPath, scenario?.code.entry ?? program.entry, ...(plan.args ?? [])]
  if (!scenario) setMain(program.entry)
  process.execArgv = []
  Error.stackTraceLimit = 30
  watchEnding()
  watchLoggedErrors()
  watchNetwork(plan.port, plan.holdNetwork)
  if (plan.port !== undefined) ignoreStdout()
  paceStdin(plan.chunkSizes ?? [], !!plan.weighInput)
  const bench = scenario && (await import('./bench'))
  whenIdleLast(() => waitOrSkip(orders, bench?.moved ?? (() => 0)))
  if (plan.holdOutput || plan.holdNetwork || scenario?.index) limitWebBuffers()
  if (plan.breakOutput) breakStdout(plan.breakOutput)
  if (plan.holdOutput) holdStdout(plan.holdOutput === 'full')
  if (plan.watchedFile) watchFile(plan.watchedFile)
  if (plan.inspect) (await import('../control/debugger')).waitForDebugger(program)
  else useClock()
  if (plan.trace) {
    partFacts = (await import('../record/wiring/watch')).watchWiring()
    startRecording()
  }

  const exports = await new Loader(program).run(program.entry)
  awaiting = false
  if (scenario) await bench?.runScenario(scenario, exports, calls)
}

start().catch(crash)
