import type { Bench } from '../../trial/exercise'

/**
 * When a fake answers: after some turns of the event loop, before the next, or after a stall. A
 * `brisk` one is for long inputs, and mostly answers at once.
 */
export type Pace = 'steady' | 'at-once' | 'late' | 'brisk'

/** Whether a fake's answer with this number comes at once. */
export function isAtOnce(pace: Pace | undefined, count: number): boolean {
  return pace === 'at-once' || (pace === 'brisk' && count % 16 > 1)
}

export function answer(bench: Bench, pace: Pace | undefined, action: () => void, turns = 1): void {
  if (pace === 'at-once' || turns === 0) process.nextTick(action)
  else if (pace === 'late') void bench.settle().then(() => setImmediate(action))
  else if (turns === 1) setImmediate(action)
  else setImmediate(() => answer(bench, pace, action, turns - 1))
}
