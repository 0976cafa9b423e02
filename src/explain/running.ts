// Hears a program's probe out, and passes signals on.
import type { ChildProcess } from 'node:child_process'
import type { Duplex } from 'node:stream'
import type { ErrorFacts } from '../engine/record/recording'
import {
  type ExplainPlan,
  type ExplainReport,
  type RunSoFar,
  WATCHED_SIGNALS,
  type WatchedSignal,
} from '../engine/trial/explain-protocol'
import { REPORT_FD } from '../engine/trial/protocol'

/** A terminal signals the program too. If it has not said so by then, the signal was ours alone. */
const FORWARD_MS = 150
/** A program that does not answer in this time is in a loop, or in a blocking call. */
const ANSWER_MS = 600
const REMIND_MS = 2000

export interface Watching {
  snapshot?: RunSoFar
  /** The event loop was empty when the snapshot was taken. */
  atRest: boolean
  crash?: ErrorFacts
  signal?: WatchedSignal
  /** It did not answer the signal, so the snapshot is an earlier one. */
  wasBusy: boolean
  /** Left out while it runs. */
  exit?: { code: number } | { signal: string }
}

export interface Listeners {
  /** The first snapshot with chunks in it has come. */
  onStart(watching: Watching): void
  /** No chunk has moved for a while. */
  onQuiet(watching: Watching): void
  /** The event loop is empty, so the program is about to exit. */
  onRest(watching: Watching): void
  /** The program has handled Ctrl-C itself, and goes on. */
  onIgnored(): void
}

function parseReport(line: string): ExplainReport | undefined {
  try {
    return JSON.parse(line)
  } catch {
    return undefined // the program shares the descriptor, so a line may be anything
  }
}

function hasChunks(snapshot: RunSoFar | undefined): boolean {
  return !!snapshot?.facts.streams.some(({ chunksIn, chunksOut }) => chunksIn + chunksOut > 0)
}

export function watchProgram(
  child: ChildProcess,
  plan: ExplainPlan,
  listeners: Listeners,
): Promise<Watching> {
  const watching: Watching = { atRest: false, wasBusy: false }
  let handled: WatchedSignal[] = []
  let [received, answered] = [0, 0]

  const receive = (report: ExplainReport | undefined): void => {
    if (report?.type === 'handles') handled = report.signals
    else if (report?.type === 'signal') {
      answered++
      watching.signal = report.signal
    } else if (report?.type === 'crash') {
      // Plain Node would have been dead by now.
      if (!watching.signal || handled.length > 0 || answered > 0) watching.crash = report.error
    } else if (report?.type === 'snapshot') {
      const isFirst = !hasChunks(watching.snapshot) && hasChunks(report.snapshot)
      watching.snapshot = report.snapshot
      if (isFirst && report.why === 'pulse') listeners.onStart(watching)
      watching.atRest = report.why === 'rest'
      if (report.why === 'quiet') listeners.onQuiet(watching)
      else if (watching.atRest) listeners.onRest(watching)
    }
  }
  const later = (delay: number, action: () => void): void => {
    // The probe's answer may be waiting in the pipe.
    setTimeout(() => setImmediate(() => watching.exit || action()), delay).unref()
  }
  const onSignal = (signal: WatchedSignal): void => {
    const count = ++received
    watching.signal = signal
    later(FORWARD_MS, () => answered < count && process.platform !== 'win32' && child.kill(signal))
    if (handled.includes(signal) && count === 1) later(REMIND_MS, listeners.onIgnored)
    else
      later(ANSWER_MS, () => {
        watching.wasBusy = answered < count
        child.kill('SIGKILL')
      })
  }

  const reports = child.stdio[REPORT_FD] as Duplex
  let rest = ''
  reports.setEncoding('utf8').on('data', (text: string) => {
    const lines = (rest + text).split('\n')
    rest = lines.pop() ?? ''
    for (const line of lines) receive(parseReport(line))
  })
  reports.on('error', () => reports.destroy()).write(`${JSON.stringify(plan)}\n`)
  for (const signal of WATCHED_SIGNALS) process.on(signal, onSignal)

  return new Promise<Watching>((resolve, reject) => {
    child.once('error', reject)
    child.once('exit', (code, signal) => {
      watching.exit = signal ? { signal } : { code: code ?? 1 }
      // A child of the program's could hold the pipe open for ever.
      setTimeout(() => setImmediate(() => reports.destroy()), ANSWER_MS).unref()
    })
    child.once('close', () => resolve(watching))
  }).finally(() => {
    for (const signal of WATCHED_SIGNALS) process.off(signal, onSignal)
  })
}
