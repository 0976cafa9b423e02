// A web stream as a stage. It has no events, so its queue and its state are read from Node's own
// record of them. Where a Node keeps those otherwise, they are left out.
import { ByteLengthQueuingStrategy, ReadableStream, WritableStream } from 'node:stream/web'
import { sizeOf } from '../recorder'
import type { Place } from '../recording'
import { type Loose, wrap } from '../wrap'
import { runAs } from './causes'
import { addPart, bind, close, countOut, fail, log, type Part, parts, stationOf } from './stations'

const STATE = Object.getOwnPropertySymbols(new ReadableStream()).find(
  ({ description }) => description === 'kState',
)
const IN_BYTES = new ByteLengthQueuingStrategy({ highWaterMark: 1 }).size

/** The source of each part that is piped to. */
export const pipedFrom = new WeakMap<Part, Part>()
const sides = new WeakMap<Part, { readable?: object; writable?: object }>()

export function stateOf(thing: Loose): Loose {
  return STATE && thing?.[STATE]
}

/** Its queue, in the shape in which the recorder measures a Node stream's. */
function queueOf(stream: object): object | undefined {
  const controller = stateOf(stream)?.controller
  const queue = stateOf(controller)
  if (typeof queue?.highWaterMark !== 'number') return undefined
  return {
    get length() {
      return queue.queueTotalSize
    },
    highWaterMark: queue.highWaterMark,
    objectMode: queue.sizeAlgorithm !== IN_BYTES && !('byobRequest' in controller),
  }
}

function watchSink(part: Part, writable: object): void {
  const sink = stateOf(stateOf(writable)?.controller)
  if (typeof sink?.writeAlgorithm !== 'function') return
  part.facts.writable = true
  wrap(sink, 'writeAlgorithm', (write, args) => {
    const source = pipedFrom.get(part)
    if (source) countOut(source, args[0])
    part.facts.chunksIn++
    part.facts.bytesIn += sizeOf(args[0])
    log(part, 'write', args[0])
    return runAs(part, 'write', write, undefined, args)
  })
  wrap(sink, 'closeAlgorithm', (finish, args) => {
    const source = pipedFrom.get(part)
    if (source && isClosed(source)) close(source, 'ended')
    close(part, 'finished')
    return runAs(part, 'write', finish, undefined, args)
  })
}

function isClosed(part: Part): boolean {
  return stateOf(sides.get(part)?.readable)?.state === 'closed'
}

/** The stage of a web stream, or of a pair such as a TransformStream. Nothing for anything else. */
export function webPart(thing: Loose, place: Place | undefined, name?: string): Part | undefined {
  const known = stationOf(thing)
  if (known) return known.wiring.kind === 'web' ? (known as Part) : undefined
  const side = (kind: Loose, key: string): object | undefined =>
    [thing, thing?.[key]].find((one) => one instanceof kind)
  if (typeof thing?.pipe === 'function') return undefined
  const [readable, writable] = [side(ReadableStream, 'readable'), side(WritableStream, 'writable')]
  if (!readable && !writable) return undefined
  if (stationOf(readable) || stationOf(writable)) return undefined
  const className = thing.constructor?.name === 'Object' ? undefined : thing.constructor?.name
  const part = addPart('web', name ?? className ?? 'TransformStream', place)
  if (!part) return undefined
  for (const one of [thing, readable, writable, stateOf(readable), stateOf(writable)])
    bind(one, part)
  sides.set(part, { readable, writable })
  part.subject._readableState = readable && queueOf(readable)
  part.subject._writableState = writable && queueOf(writable)
  if (writable) watchSink(part, writable)
  wrap(stateOf(stateOf(readable)?.controller) ?? {}, 'pullAlgorithm', (pull, args) =>
    runAs(part, 'pull', pull, undefined, args),
  )
  return part
}

/** The stage of a reader, a writer or a controller. On Node 20 that may know a twin of the stream. */
export function partBehind(handle: unknown): Part | undefined {
  return stationOf(stateOf(stateOf(handle)?.stream)) as Part | undefined
}

/** Brings the facts of every web stream up to date. */
export function settleWebParts(): void {
  for (const part of parts) {
    const { readable, writable } = sides.get(part) ?? {}
    const failed = [readable, writable].map(stateOf).find((state) => state?.state === 'errored')
    if (failed) fail(part, failed.storedError)
    else if (isClosed(part)) close(part, 'ended')
  }
}
