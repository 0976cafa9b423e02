// Node emits `beforeExit` when the event loop is empty: no timer, I/O or zlib job is pending.
// That is an exact sign that the solution can do no more by itself, on any machine at any load.

/** Returns true if it gave the process something more to do. */
type IdleStep = () => boolean

const steps: IdleStep[] = []
let finalStep: IdleStep = () => false

/** Steps are tried in the order that they were added, until one acts. */
export function whenIdle(step: IdleStep): void {
  steps.push(step)
}

/** Tried after every other step. If it does not act, the process exits as it normally would. */
export function whenIdleLast(step: IdleStep): void {
  finalStep = step
}

/** Call it in place of emitting `beforeExit`. False if there is nothing more to do. */
export function actWhenIdle(): boolean {
  if (![...steps, finalStep].some((step) => step())) return false
  setImmediate(() => {}) // keeps the loop turning for whatever the step began
  return true
}
