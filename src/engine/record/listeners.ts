// What the solution listens for, on streams and any other emitter, and whether that ever comes.
import { EventEmitter } from 'node:events'
import { realName } from './exported'
import type { ListenerFacts } from './recording'
import { type Frame, frames, isLearners, learnerWrote, placeOf } from './stack'
import { type Loose, wrap } from './wrap'

/** Finding a caller takes time, and a long run adds listeners for each chunk. */
const MOST_LOOKS = 2000
const MOST_LISTENERS = 200
const ADDS_LISTENER = /(^|\.)(on|once|addListener|prependListener|prependOnceListener)$/

interface Watched {
  emitted: Set<string>
  listeners: ListenerFacts[]
  /** The event that was noted last. Noting it again would change nothing. */
  latest: unknown
  isLate?: boolean
}

const watched = new WeakMap<object, Watched>()
/** The emitters that the solution listens to. */
const heard = new Map<Loose, Watched>()
/** The text of listeners that Node's streams add for themselves, which need no second look. */
const nodesOwn = new Set<string>()
let looks = 0
let count = 0

/** For an emitter whose own watcher calls `noteEvent`. */
export function watchedAs(emitter: object, { isLate }: Pick<Watched, 'isLate'> = {}): Watched {
  const fresh: Watched = { emitted: new Set(), listeners: [], latest: undefined, isLate }
  watched.set(emitter, fresh)
  return fresh
}

export function noteEvent(one: Watched, event: unknown): void {
  one.latest = event
  if (typeof event === 'string') one.emitted.add(event)
  for (const listener of one.listeners) listener.fired ||= listener.event === event
}

/** Starts to note an emitter's events, if it has not yet. */
function watchEvents(emitter: Loose): Watched {
  const known = watched.get(emitter)
  if (known) return known
  const fresh = watchedAs(emitter)
  wrap(emitter, 'emit', (emit, args) => {
    if (fresh.emitted.size < MOST_LISTENERS) noteEvent(fresh, args[0])
    return emit(...args)
  })
  return fresh
}

function noteListener(emitter: Loose, event: unknown, listener: Loose): void {
  if (typeof event !== 'string' || count >= MOST_LISTENERS || watched.get(emitter)?.isLate) return
  const text = String(listener?.listener ?? listener)
  if (nodesOwn.has(text) || ++looks > MOST_LOOKS) return
  // A Readable's own `on` comes first, and on Node 26 it has no name.
  const passesItOn = ({ file, name }: Frame, depth: number): boolean =>
    file === 'node:events' ||
    ADDS_LISTENER.test(name) ||
    (depth === 0 && file === 'node:internal/streams/readable' && '_readableState' in emitter)
  const caller = frames(11).find((frame, depth) => !passesItOn(frame, depth) || isLearners(frame))
  if (
    caller?.file.startsWith('node:internal/streams') &&
    !text.includes('[native code]') &&
    !learnerWrote(listener?.listener ?? listener)
  )
    nodesOwn.add(text)
  if (!isLearners(caller)) return
  const one = watchEvents(emitter)
  const { emitted, listeners } = one
  one.latest = undefined
  heard.set(emitter, one)
  const place = placeOf(caller)
  const known = listeners.find((other) => other.event === event && other.place.line === place.line)
  if (known) {
    const attached: unknown[] = EventEmitter.prototype.listeners.call(emitter, event)
    const copies = 1 + attached.filter((other) => String(other) === text).length
    known.copies = Math.max(known.copies, copies)
    return
  }
  count++
  listeners.push({
    event,
    place,
    emitter: realName(emitter.constructor?.name ?? ''),
    copies: 1,
    fired: false,
    missed: emitted.has(event),
    isAsync: listener?.constructor?.name === 'AsyncFunction',
    emitted: [],
  })
}

export function watchListeners(): void {
  for (const name of ['on', 'addListener', 'prependListener']) {
    wrap(EventEmitter.prototype, name, (add, args, emitter) => {
      noteListener(emitter, args[0], args[1])
      return add(...args)
    })
  }
}

export function listenerFacts(idOf: (stream: Loose) => number | undefined): ListenerFacts[] {
  return [...heard].flatMap(([emitter, { emitted, listeners }]) =>
    listeners.map((facts) => ({ ...facts, stream: idOf(emitter), emitted: [...emitted] })),
  )
}
