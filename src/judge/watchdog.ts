import { MEMORY_MB, SILENCE_MS, TOTAL_MS } from '../engine/trial/limits'
import { residentMegabytes } from './memory'
import { processorTimes } from './processor'

const TICK_MS = process.platform === 'linux' ? 100 : 500
/** A solution that has run for so long with no progress is not just waiting for its turn. */
const SPINNING_MS = 2000

/** In milliseconds. `performance` would take ten modules to load. */
export const now = (): number => process.uptime() * 1000

export type Overrun = 'silence' | 'time' | 'memory'

/**
 * Calls back once if a process passes a limit. `progress` must change only when the solution gets
 * further with its finite input. Returns a function that stops the watching.
 */
export function watchLimits(
  pid: number,
  progress: () => number,
  overrun: (which: Overrun) => void,
): () => void {
  let lastTick = now()
  let lastProgress = progress()
  let lastTimes = processorTimes(pid) ?? { running: 0, queued: 0 }
  let ranAtProgress = lastTimes.running
  let total = 0
  let silent = 0
  let megabytes = 0
  let measuring = false
  const watching = new AbortController()

  const stop = (): void => {
    watching.abort()
    clearInterval(timer)
  }
  const trip = (which: Overrun): void => {
    if (watching.signal.aborted) return
    stop()
    overrun(which)
  }
  // A reading can come from another program, which may never answer. No limit waits for one.
  const measure = async (): Promise<void> => {
    measuring = true
    megabytes = await residentMegabytes(pid, watching.signal)
    measuring = false
    if (megabytes > MEMORY_MB) trip('memory')
  }
  const timer = setInterval(() => {
    // A laptop asleep or a runner starved of the processor is not the solution's fault.
    const elapsed = Math.min(now() - lastTick, 3 * TICK_MS)
    lastTick = now()
    // Nor is the time that the solution spends waiting for the processor, on a crowded machine.
    const times = processorTimes(pid) ?? lastTimes
    const queued = times.queued - lastTimes.queued
    lastTimes = times
    total += elapsed - queued
    if (progress() !== lastProgress) [silent, ranAtProgress] = [0, times.running]
    else silent += times.running - ranAtProgress < SPINNING_MS ? elapsed - queued : elapsed
    lastProgress = progress()

    if (silent >= SILENCE_MS || total >= TOTAL_MS) {
      // On a slow machine, time can run out first for a solution that is on its way to the limit.
      if (megabytes > MEMORY_MB / 3) trip('memory')
      else trip(silent >= SILENCE_MS ? 'silence' : 'time')
    } else if (!measuring) void measure()
  }, TICK_MS)
  return stop
}
