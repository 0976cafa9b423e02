// Makes a stage of each async generator that the learner wrote, however it is used.
import { generatorFunctionOf } from '../../node/generators'
import type { Loose } from '../../node/loose'
import { runAs, running } from '../edges'
import { events } from '../events'
import { spanOf, textOf } from '../own-code'
import { patch, replace } from '../patch'
import type { Place } from '../recording'
import { type Tracked, trackedAs } from '../tracked'
import { noteReader } from './feeders'
import { addPart, resultCounter } from './parts'

/** Asking for a function takes time, and a closure that is made for each request is asked for anew. */
const MOST_LOOKS = 1000

interface Begun {
  part: Tracked
  count(result: unknown): unknown
}

const GENERATOR: Loose = Object.getPrototypeOf(async function* () {}).prototype
/** By the prototype that all the generators of one function share. */
const functions = new WeakMap<object, unknown>()
/** Those that have begun. `null` for those of Node and of packages, which chunks only pass through. */
const begun = new WeakMap<object, Begun | null>()
let looks = 0

export function isAsyncGenerator(thing: unknown): thing is object {
  return Object.prototype.isPrototypeOf.call(GENERATOR, thing as object)
}

/** Its function, if the learner wrote that. */
function functionOf(generator: object): unknown {
  const prototype = Object.getPrototypeOf(generator)
  if (!functions.has(prototype) && looks++ < MOST_LOOKS) {
    try {
      const found = generatorFunctionOf(generator)
      functions.set(prototype, spanOf(found) && found)
    } catch {
      looks = MOST_LOOKS // there is no inspector to ask
    }
  }
  return functions.get(prototype)
}

/** A stage for a function. One that the learner did not write is placed at `used`. */
export function functionPart(work: Loose, used?: Place): Tracked | undefined {
  const span = spanOf(work)
  const keywords = /^(async\s*)?(function\s*)?\*/.exec(textOf(work))
  const part = addPart(
    keywords ? 'generator' : 'function',
    work.name || (keywords ? `${keywords[1] ? 'async ' : ''}function*` : 'function'),
    span ? { file: span.file, line: span.start[0] } : used,
  )
  part?.work.push(work)
  if (part && keywords?.[1]) part.stream.readable = true
  return part
}

/** Its stage, if the learner wrote it. A generator that calls itself is one stage. */
export function generatorPart(generator: object): Tracked | undefined {
  const known = trackedAs(generator)
  const work = known ? undefined : functionOf(generator)
  if (!work || running.stream?.work.includes(work)) return known
  return functionPart(work)?.attachTo(generator)
}

function begin(generator: unknown): Begun | null {
  if (!isAsyncGenerator(generator)) return null
  const part = generatorPart(generator)
  const found = part ? { part, count: resultCounter(part) } : null
  begun.set(generator, found)
  if (part) noteReader(part)
  return found
}

export function watchGenerators(): void {
  replace(
    GENERATOR,
    'next',
    (original) =>
      function next(...args) {
        const known = begun.get(this)
        const found = known === undefined ? begin(this) : known
        if (!found) return original.apply(this, args)
        events.next.publish(found.part)
        return found.count(runAs(found.part, 'read', original, this, args))
      },
  )
  for (const name of ['return', 'throw']) {
    patch(GENERATOR, name, (stop, args, generator) => {
      const part = begun.get(generator)?.part
      if (part && !part.facts.ended) part.stream.destroyed = true
      return stop(...args)
    })
  }
}
