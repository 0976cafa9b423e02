// Makes a stage of each async generator that the learner wrote, however it is used. A result is
// watched from the side, so it reaches its consumer in the very same microtask.

import { longRun } from '../observe'
import type { Place } from '../recording'
import { spanOf } from '../stack'
import { type Loose, wrap } from '../wrap'
import { noteReader, now, runAs } from './causes'
import { functionOf } from './generator-function'
import { addPart, bind, close, countOut, fail, type Part, stationOf } from './stations'

interface Followed {
  part: Part
  onResult(result: IteratorResult<unknown>): void
  onError(error: unknown): void
}

const GENERATOR: Loose = Object.getPrototypeOf(async function* () {}).prototype
/** `null` for those of Node and of packages, which chunks only pass through. */
const followed = new WeakMap<object, Followed | null>()

export function isAsyncGenerator(thing: unknown): boolean {
  return Object.prototype.isPrototypeOf.call(GENERATOR, thing as object)
}

/** A stage for a function. One that the learner did not write is placed at `used`. */
export function functionPart(work: Loose, used?: Place): Part | undefined {
  const span = spanOf(work)
  const keywords = /^(async\s*)?(function\s*)?\*/.exec(Function.prototype.toString.call(work))
  const part = addPart(
    keywords ? 'generator' : 'function',
    work.name || (keywords ? `${keywords[1] ? 'async ' : ''}function*` : 'function'),
    span ? { file: span.file, line: span.start[0] } : used,
  )
  part?.work.push(work)
  if (part && keywords?.[1]) part.facts.readable = true
  return part
}

/** Its stage, if the learner wrote it. A generator that calls itself is one stage. */
export function generatorPart(generator: object): Part | undefined {
  const known = stationOf(generator)
  if (known) return known as Part
  const work = functionOf(generator)
  if (!work || now.station?.work.includes(work)) return undefined
  return bind(generator, functionPart(work))
}

export function follow(part: Part): Followed {
  part.facts.readable = true
  return {
    part,
    onResult: ({ done, value }) => (done ? close(part, 'ended') : countOut(part, value)),
    onError: (error) => fail(part, error),
  }
}

function begin(generator: object): Followed | null {
  if (!isAsyncGenerator(generator)) return null
  const part = generatorPart(generator)
  const found = part ? follow(part) : null
  followed.set(generator, found)
  if (part) noteReader(part)
  return found
}

export function watchGenerators(): void {
  const { next } = GENERATOR
  GENERATOR.next = {
    next(this: object, ...args: unknown[]): unknown {
      let found = followed.get(this)
      if (found === undefined) found = begin(this)
      if (!found) return next.apply(this, args)
      longRun.onAsk(found.part.facts.id)
      const result = runAs(found.part, 'pull', next, this, args)
      result.then(found.onResult, found.onError)
      return result
    },
  }.next
  for (const name of ['return', 'throw']) {
    wrap(GENERATOR, name, (stop, args, generator) => {
      const facts = followed.get(generator)?.part.facts
      if (facts && !facts.ended) facts.destroyed = true
      return stop(...args)
    })
  }
}
