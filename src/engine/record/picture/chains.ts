// The calls that join stages without `pipe`: `pipeline`, `compose`, the two `from` and the operators.
import Stream, { Duplex, promises, Readable } from 'node:stream'
import { types } from 'node:util'
import type { Loose } from '../../node/loose'
import { connect, runAs } from '../edges'
import { spanOf } from '../own-code'
import { patch } from '../patch'
import type { Place } from '../recording'
import { directCaller } from '../stack'
import { type Tracked, trackedAs } from '../tracked'
import { noteGiver } from './feeders'
import { functionPart, generatorPart, isAsyncGenerator } from './generators'
import { addPart, close, drawAs, fail, hold } from './parts'
import { webPart } from './web-parts'

const STREAM_OPERATORS = ['map', 'filter', 'flatMap', 'take', 'drop', 'asIndexedPairs']
const LAST_OPERATORS = ['forEach', 'reduce', 'toArray', 'some', 'every', 'find']

/** The stage of a stream, a web stream or a generator that the learner hands to something. */
export function stageFor(thing: unknown, place: Place): Tracked | undefined {
  const found = trackedAs(thing) ?? webPart(thing, place)
  return hold(found ?? (isAsyncGenerator(thing) ? generatorPart(thing as object) : undefined))
}

function watchOutcome(part: Tracked, promise: Promise<unknown>): void {
  const onResult = (value: unknown): void => {
    if (value !== undefined) noteGiver(part)
    close(part, 'finished')
  }
  promise.then(onResult, (error) => fail(part, error))
}

/** A function that does the same, and is known as a stage. */
function asStage(work: Loose, place: Place): unknown {
  const part = trackedAs(work) ? undefined : functionPart(work, place)
  if (!part) return work
  const stage = function (this: unknown, ...args: unknown[]): unknown {
    const result = runAs(part, 'read', work, this, args)
    const inner = trackedAs(result)
    if (inner) part.facts.drawing.wraps = { tail: inner.facts.id }
    else if (types.isPromise(result)) watchOutcome(part, result)
    else if (isAsyncGenerator(result)) part.attachTo(result)
    return result
  }
  part.attachTo(stage)
  return stage
}

function iterablePart(thing: Loose, place: Place): Tracked | undefined {
  if (!(Symbol.iterator in Object(thing) || Symbol.asyncIterator in Object(thing))) return undefined
  // Its generator is a stage already.
  if (types.isGeneratorFunction(thing[Symbol.asyncIterator]) && spanOf(thing[Symbol.asyncIterator]))
    return undefined
  const name = types.isGeneratorObject(thing) ? 'generator' : thing.constructor?.name
  return addPart('iterable', name || 'iterable', place)
}

/** Connects each stage to the next, once `join` has accepted them. Returns what `join` does. */
function chain(given: unknown[], place: Place, join: (stages: unknown[]) => Loose): Loose {
  const stages = given.map((stage) => (typeof stage === 'function' ? asStage(stage, place) : stage))
  const tracked = stages.map((stage) => stageFor(stage, place))
  const joined = join(stages)
  // A crypto stream has become one only now.
  for (const [index, stage] of stages.entries()) tracked[index] ??= hold(trackedAs(stage))
  tracked[0] ??= iterablePart(stages[0], place)
  for (const [index, one] of tracked.entries()) connect(tracked[index - 1], one, 'pipe')
  return { joined, head: tracked[0], tail: tracked.at(-1) }
}

function wraps(wrapper: unknown, head: Tracked | undefined, tail: Tracked | undefined): void {
  const one = trackedAs(wrapper)
  if (!one || one === head || one === tail || !(head || tail)) return
  if (head?.facts.drawing.sameAs === one.facts.id) return
  one.facts.drawing.isPlumbing = false
  one.facts.drawing.wraps = { head: head?.facts.id, tail: tail?.facts.id }
}

/** Late streams, and at most a callback or options after them. Their stand-ins have shown the rest. */
function joinsOnlyLate(args: unknown[]): boolean {
  const streams = trackedAs(args.at(-1)) ? args : args.slice(0, -1)
  return streams.length > 1 && streams.every((stream) => trackedAs(stream)?.facts.isLate)
}

/** Runs `around` in place of a function, but only for the learner's own calls of it. */
export function whenCalled(
  target: object,
  name: string,
  around: (call: (...args: Loose[]) => Loose, args: Loose[], place: Place, self: Loose) => unknown,
): void {
  patch(target, name, (call, args, self) => {
    const place = joinsOnlyLate(args) ? undefined : directCaller()
    return place ? around(call, args, place, self) : call(...args)
  })
}

function watchPipeline(owner: object, isStage: (last: Loose) => boolean): void {
  whenCalled(owner, 'pipeline', (pipeline, args, place) => {
    const given = isStage(args.at(-1)) ? args : args.slice(0, -1)
    const rest = args.slice(given.length)
    const isList = given.length === 1 && Array.isArray(given[0])
    const join = (stages: unknown[]): unknown => pipeline(...(isList ? [stages] : stages), ...rest)
    return chain(isList ? given[0] : given, place, join).joined
  })
}

function watchCompose(): void {
  whenCalled(Stream, 'compose', (compose, args, place) => {
    const { joined, head, tail } = chain(args, place, (stages) => compose(...stages))
    wraps(joined, head, tail)
    return joined
  })
  whenCalled(Readable.prototype, 'compose', (compose, [next, ...rest], place, source) => {
    const { joined, tail } = chain([source, next], place, ([, stage]) => compose(stage, ...rest))
    wraps(joined, undefined, tail)
    return joined
  })
}

function watchFrom(): void {
  whenCalled(Readable, 'from', (from, args, place) => {
    const source = stageFor(args[0], place)
    const readable = from(...args)
    drawAs(trackedAs(readable), { name: 'Readable.from' })
    connect(source, trackedAs(readable), 'pull')
    return readable
  })
  // `compose` calls this too, for a function at either of its ends.
  patch(Duplex, 'from', (from, [given, ...rest]) => {
    const place = directCaller()
    const body = place && typeof given === 'function' ? asStage(given, place) : given
    const inner = place ? stageFor(body, place) : trackedAs(body)
    const duplex = from(body, ...rest)
    const one = trackedAs(duplex)
    if (!one || one === inner) return duplex
    drawAs(one, { writable: duplex.writable })
    if (inner && typeof body === 'function') {
      const isAnonymous = place && !given.name
      const { name, place: written } = inner.facts
      inner.facts.drawing.sameAs = one.facts.id
      one.facts.drawing.kind = inner.facts.drawing.kind
      drawAs(one, { name: isAnonymous ? 'Duplex.from' : name, place: written })
    } else if (inner && inner.facts.id < 0) connect(inner, one, 'pull')
    else if (inner) wraps(duplex, inner, inner)
    else if (place) wraps(duplex, stageFor(body?.writable, place), stageFor(body?.readable, place))
    return duplex
  })
}

function watchOperator(name: string): void {
  whenCalled(Readable.prototype, name, (operate, [work, ...rest], place, source) => {
    let one: Tracked | undefined
    const connecting = function (this: unknown, ...args: unknown[]): unknown {
      const result = work.apply(this, args)
      connect(stageFor(result, place), one, 'pull')
      return result
    }
    const isFunction = typeof work === 'function'
    const result = operate(name === 'flatMap' && isFunction ? connecting : work, ...rest)
    one = trackedAs(result)
    if (one) {
      drawAs(one, { name })
      one.facts.drawing.kind = 'operator'
    } else if (LAST_OPERATORS.includes(name)) one = addPart('operator', name, place)
    if (isFunction) one?.work.push(work)
    connect(hold(trackedAs(source)), one, 'pipe')
    // Its promise is not watched: a handler on that would hide a rejection that has none.
    if (one && !trackedAs(result) && name !== 'forEach') noteGiver(one)
    return result
  })
}

export function watchChains(): void {
  const isOptions = (last: Loose): boolean =>
    typeof last === 'object' &&
    [Object.prototype, null].includes(last && Object.getPrototypeOf(last))
  // The one with a callback has the other as its promisified form.
  watchPipeline(promises, (last) => !isOptions(last))
  watchPipeline(Stream, (last) => typeof last !== 'function')
  watchCompose()
  watchFrom()
  for (const name of [...STREAM_OPERATORS, ...LAST_OPERATORS]) watchOperator(name)
}
