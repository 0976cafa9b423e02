// The solution's timers run on a clock of their own. It stands still while anything else can happen,
// and is moved on when nothing can. So a sleep costs no time, and never races with the judge.
import { POLL_MS, SILENCE_MS, STALL_MS } from '../trial/limits'

/** Taken before `timers.ts` replaces them. */
export const realTimers = { setTimeout, setInterval }

/** For a process that is never idle, the clock runs by itself after this many of the runner's polls. */
const BUSY_POLLS = 5

export interface Timer {
  due: number
  delay: number
  hasRef(): boolean
  fire(): void
}

/** In the order that they are due. */
const timers: Timer[] = []
let now = 0
let skipped = 0
let busyPolls = 0
/** How much further the clock may run by itself, and whether time-outs run with it. */
const allowance = { ms: 0, hasTimeOuts: false }

/** How far the clock is ahead of real time, in milliseconds. */
export function timeSkipped(): number {
  return skipped
}

export function unschedule(timer: Timer): void {
  const index = timers.indexOf(timer)
  if (index >= 0) timers.splice(index, 1)
}

export function schedule(timer: Timer): void {
  timer.due = now + timer.delay
  timers.splice(timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer)
}

export function hasTimers(): boolean {
  return timers.length > 0
}

export function timerCount(): number {
  return timers.length
}

export function timersKeepAlive(): boolean {
  return timers.some((timer) => timer.hasRef())
}

/**
 * A process that spins, or has a child or a worker, is never idle. Its clock is let run for one poll
 * at a time. A poll needs both processes to have had the processor, so a crowded machine slows the
 * clock down too. A time-out comes nearer only while the solution `isStuck`.
 */
export function passTime(isStuck: boolean): void {
  busyPolls = hasTimers() ? busyPolls + 1 : 0
  if (busyPolls <= BUSY_POLLS) return
  if (allowance.ms <= 0) tickLater()
  allowance.ms = POLL_MS
  allowance.hasTimeOuts = isStuck
}

function tickLater(): void {
  const started = process.uptime()
  realTimers.setTimeout(() => tick((process.uptime() - started) * 1000), 1).unref()
}

function tick(elapsed: number): void {
  const passed = busyPolls > BUSY_POLLS ? Math.min(elapsed, allowance.ms) : 0
  allowance.ms = passed > 0 ? allowance.ms - passed : 0
  now += passed
  if (!allowance.hasTimeOuts) spareTimeOuts(passed)
  while ((timers[0]?.due ?? Infinity) <= now) timers.shift()?.fire()
  if (allowance.ms > 0) tickLater()
}

/**
 * In a `stall` the judge holds something back, to see what the solution does meanwhile. In a `wait`
 * it needs something from the solution.
 */
export type WaitKind = 'stall' | 'wait'

/**
 * Returns a function to call whenever the process is idle. That fires the next timer and returns
 * true, unless the wait would pass its limit with no change in `progress`. A timer that is
 * unref'd ends a wait only while something else keeps the process alive.
 */
export function startSkipping(
  kind: WaitKind,
  progress: () => unknown,
  isAlive = timersKeepAlive,
): () => boolean {
  const limit = kind === 'stall' ? STALL_MS : SILENCE_MS
  let lastProgress = progress()
  let since = now
  return () => {
    if (progress() !== lastProgress) since = now
    lastProgress = progress()
    const [timer] = timers
    if (!timer || timer.due - since > limit || (kind === 'wait' && !isAlive())) {
      if (kind === 'stall') spareTimeOuts(now - since)
      since = now
      return false
    }
    skipped += Math.max(0, timer.due - now)
    now = Math.max(now, timer.due)
    busyPolls = 0
    timers.shift()
    timer.fire()
    return true
  }
}

/** Puts off each generous time-out, so that many short delays cannot add up to it. */
function spareTimeOuts(stalled: number): void {
  for (const timer of timers) if (timer.delay > STALL_MS) timer.due += stalled
  timers.sort((one, other) => one.due - other.due)
}
