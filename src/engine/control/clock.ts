// The solution's timers run on a clock of their own. It stands still while anything else can happen,
// and is moved on when nothing can. So a sleep costs no time, and never races with the judge.
import { SILENCE_MS, STALL_MS } from '../trial/limits'

/** Taken before `timers.ts` replaces them. */
export const realTimers = { setTimeout, setInterval }

/** A process that is never idle gets real time instead, after this many ticks. */
const BUSY_TICKS = 25
const TICK_MS = 10

export interface Timer {
  due: number
  delay: number
  isCancelled(): boolean
  keepsAlive(): boolean
  fire(): void
}

/** In the order that they are due. */
let timers: Timer[] = []
let now = 0
let skipped = 0
let isTicking = false
let busyTicks = 0

/** How far the clock is ahead of real time, in milliseconds. */
export function timeSkipped(): number {
  return skipped
}

export function unschedule(timer: Timer): void {
  timers = timers.filter((other) => other !== timer)
}

export function schedule(timer: Timer): void {
  timer.due = now + timer.delay
  timers.splice(timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer)
  if (!isTicking) tickLater()
}

function nextTimer(): Timer | undefined {
  while (timers[0]?.isCancelled()) timers.shift()
  return timers[0]
}

export function hasTimers(): boolean {
  return nextTimer() !== undefined
}

export function timerCount(): number {
  return timers.filter((timer) => !timer.isCancelled()).length
}

export function timersKeepAlive(): boolean {
  return timers.some((timer) => !timer.isCancelled() && timer.keepsAlive())
}

function tickLater(): void {
  const started = process.uptime()
  isTicking = true
  const next = (): void => tick((process.uptime() - started) * 1000)
  realTimers.setTimeout(next, busyTicks < BUSY_TICKS ? TICK_MS : 1).unref()
}

/** Ticks are counted and not timed, so that a process starved of the processor is not taken for busy. */
function tick(elapsed: number): void {
  if (++busyTicks > BUSY_TICKS) {
    now += elapsed
    while ((nextTimer()?.due ?? Infinity) <= now) timers.shift()?.fire()
  }
  isTicking = false
  if (hasTimers()) tickLater()
}

/**
 * In a `stall` the judge holds something back, to see what the solution does meanwhile. In a `wait`
 * it needs something from the solution.
 */
export type Lull = 'stall' | 'wait'

/**
 * Returns a function to call whenever the process is idle. That fires the next timer and returns
 * true, unless the lull would pass its limit with no change in `progress`. A timer that is
 * unref'd ends a wait only while something else keeps the process alive.
 */
export function startLull(
  lull: Lull,
  progress: () => unknown,
  isAlive = timersKeepAlive,
): () => boolean {
  const limit = lull === 'stall' ? STALL_MS : SILENCE_MS
  let lastProgress = progress()
  let since = now
  return () => {
    if (progress() !== lastProgress) since = now
    lastProgress = progress()
    const timer = nextTimer()
    if (!timer || timer.due - since > limit || (lull === 'wait' && !isAlive())) {
      if (lull === 'stall') spareTimeOuts(now - since)
      since = now
      return false
    }
    skipped += Math.max(0, timer.due - now)
    now = Math.max(now, timer.due)
    busyTicks = 0
    timers.shift()
    timer.fire()
    return true
  }
}

/** However many stalls a trial has, they must not add up to a generous time-out. */
function spareTimeOuts(stalled: number): void {
  for (const timer of timers) if (timer.delay > STALL_MS) timer.due += stalled
  timers.sort((one, other) => one.due - other.due)
}
