// The calls that join stages without `pipe`: `pipeline`, `compose`, the two `from` and the operators.
import Stream, { Duplex, promises, Readable } from 'node:stream'
import { types } from 'node:util'
import type { Place } from '../recording'
import { directCaller, spanOf } from '../stack'
import { type Loose, wrap } from '../wrap'
import { runAs } from './causes'
import { functionPart, generatorPart, isAsyncGenerator } from './generators'
import {
  addPart,
  bind,
  close,
  fail,
  hold,
  noteGiver,
  rename,
  type Station,
  stationOf,
  tie,
} from './stations'
import { webPart } from './web-parts'

const STREAM_OPERATORS = ['map', 'filter', 'flatMap', 'take', 'drop', 'asIndexedPairs']
const LAST_OPERATORS = ['forEach', 'reduce', 'toArray', 'some', 'every', 'find']

/** The stage of a stream, a web stream or a generator that the learner hands to something. */
export function stageFor(thing: unknown, place: Place): Station | undefined {
  const found = stationOf(thing) ?? webPart(thing, place)
  return hold(found ?? (isAsyncGenerator(thing) ? generatorPart(thing as object) : undefined))
}

function watchOutcome(part: Station, promise: Promise<unknown>): void {
  const onResult = (value: unknown): void => {
    if (value !== undefined) noteGiver(part)
    close(part, 'finished')
  }
  promise.then(onResult, (error) => fail(part, error))
}

/** A function that does the same, and is known as a stage. */
function asStage(work: Loose, place: Place): unknown {
  const part = stationOf(work) ? undefined : functionPart(work, place)
  if (!part) return work
  function stage(this: unknown, ...args: unknown[]): unknown {
    const result = runAs(part, 'pull', work, this, args)
    const inner = stationOf(result)
    if (!part) return result
    if (inner) part.wiring.wraps = { tail: inner.facts.id }
    else if (types.isPromise(result)) watchOutcome(part, result)
    else if (isAsyncGenerator(result)) bind(result, part)
    return result
  }
  bind(stage, part)
  return stage
}

function iterablePart(thing: Loose, place: Place): Station | undefined {
  if (!(Symbol.iterator in Object(thing) || Symbol.asyncIterator in Object(thing))) return undefined
  // Its generator is a stage already.
  if (types.isGeneratorFunction(thing[Symbol.asyncIterator]) && spanOf(thing[Symbol.asyncIterator]))
    return undefined
  const name = types.isGeneratorObject(thing) ? 'generator' : thing.constructor?.name
  return addPart('iterable', name || 'iterable', place)
}

/** Ties each stage to the next, once `join` has accepted them. Returns what `join` does. */
function chain(given: unknown[], place: Place, join: (stages: unknown[]) => Loose): Loose {
  const stages = given.map((one) => (typeof one === 'function' ? asStage(one, place) : one))
  const stations = stages.map((one) => stageFor(one, place))
  const joined = join(stages)
  // A crypto stream has become one only now.
  for (const [index, one] of stages.entries()) stations[index] ??= hold(stationOf(one))
  stations[0] ??= iterablePart(stages[0], place)
  for (const [index, station] of stations.entries()) tie(stations[index - 1], station, 'pipe')
  return { joined, head: stations[0], tail: stations.at(-1) }
}

function wraps(wrapper: unknown, head: Station | undefined, tail: Station | undefined): void {
  const station = stationOf(wrapper)
  if (!station || station === head || station === tail || !(head || tail)) return
  if (head?.wiring.sameAs === station.facts.id) return
  station.wiring.isPlumbing = false
  station.wiring.wraps = { head: head?.facts.id, tail: tail?.facts.id }
}

/** Runs `around` in place of a function, but only for the learner's own calls of it. */
export function whenCalled(
  target: object,
  name: string,
  around: (call: (...args: Loose[]) => Loose, args: Loose[], place: Place, self: Loose) => unknown,
): void {
  wrap(target, name, (call, args, self) => {
    const place = directCaller()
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
    rename(stationOf(readable), { name: 'Readable.from' })
    tie(source, stationOf(readable), 'pull')
    return readable
  })
  // `compose` calls this too, for a function at either of its ends.
  wrap(Duplex, 'from', (from, [given, ...rest]) => {
    const place = directCaller()
    const body = place && typeof given === 'function' ? asStage(given, place) : given
    const inner = place ? stageFor(body, place) : stationOf(body)
    const duplex = from(body, ...rest)
    const station = stationOf(duplex)
    if (!station || station === inner) return duplex
    rename(station, { writable: duplex.writable })
    if (inner && typeof body === 'function') {
      const isAnonymous = place && !given.name
      const { name, place: written } = inner.facts
      inner.wiring.sameAs = station.facts.id
      station.wiring.kind = inner.wiring.kind
      rename(station, { name: isAnonymous ? 'Duplex.from' : name, place: written })
    } else if (inner && inner.facts.id < 0) tie(inner, station, 'pull')
    else if (inner) wraps(duplex, inner, inner)
    else if (place) wraps(duplex, stageFor(body?.writable, place), stageFor(body?.readable, place))
    return duplex
  })
}

function watchOperator(name: string): void {
  whenCalled(Readable.prototype, name, (operate, [work, ...rest], place, source) => {
    let station: Station | undefined
    const tying = function (this: unknown, ...args: unknown[]): unknown {
      const result = work.apply(this, args)
      tie(stageFor(result, place), station, 'pull')
      return result
    }
    const isFunction = typeof work === 'function'
    const result = operate(name === 'flatMap' && isFunction ? tying : work, ...rest)
    station = stationOf(result)
    if (station) {
      rename(station, { name })
      station.wiring.kind = 'operator'
    } else if (LAST_OPERATORS.includes(name)) station = addPart('operator', name, place)
    if (isFunction) station?.work.push(work)
    tie(hold(stationOf(source)), station, 'pipe')
    // Its promise is not watched: a handler on that would hide a rejection that has none.
    if (station && !stationOf(result) && name !== 'forEach') noteGiver(station)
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
