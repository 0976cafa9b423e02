// How much memory a solution holds on to. A queue of its own shows nowhere else.
import { recording } from '../record/recorder'

function weigh(): number {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8')
  const { runInNewContext }: typeof import('node:vm') = require('node:vm')
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  // Buffers are freed in the background, and the second collection waits for that.
  collect()
  collect()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

/** A trace's events are not the solution's to answer for. They weigh about what a copy does. */
function weighWithoutTrace(): number {
  const all = weigh()
  const copy = structuredClone(recording().events)
  const withCopy = copy.length > 0 ? weigh() : all
  // This second use keeps the copy alive while it is weighed.
  return copy.length > 0 ? all - (withCopy - all) : all
}

/** Returns a function that gives the bytes gained since. */
export function startWeighing(): () => number {
  const before = weigh()
  return () => weighWithoutTrace() - before
}
