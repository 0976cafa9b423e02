// The program's listeners for chunks: how long they take, and how many async ones run at once.
import { EventEmitter } from 'node:events'
import { types } from 'node:util'
import { sizeOf } from '../recorder'
import type { Sign } from '../recording'
import { learnerLine, learnerWrote } from '../stack'
import { observedAs } from '../streams'
import { type Loose, wrap } from '../wrap'
import { paceOf } from './pace'
import { timesOf } from './timing'

type Overlap = Extract<Sign, { kind: 'overlap' }>

/** Following a call costs memory, so those beyond this many at once are left alone. */
const MOST_FOLLOWED = 5000

/** The worst of each line. */
const worst = new Map<string, Overlap>()

export function overlaps(): Overlap[] {
  return [...worst.values()]
}

function followed(emitter: Loose, event: string, listener: Loose): Loose {
  const place = learnerLine()
  if (!place) return listener
  const key = `${place.file}:${place.line}`
  const facts = observedAs(emitter)?.facts
  let [following, calls, bytes, most] = [0, 0, 0, 0]
  let pausesItself = false
  const begin = (size: number): void => {
    calls++
    bytes += size
    if (calls <= most) return
    most = calls
    // A listener that pauses its source has a limit of its own.
    pausesItself ||= !!facts?.at.pause
    if (!pausesItself && calls > (worst.get(key)?.calls ?? 1))
      worst.set(key, { kind: 'overlap', place, event, calls, bytes, stream: facts?.id })
  }
  return function (this: unknown, ...args: unknown[]): unknown {
    const promise = listener.apply(this, args)
    if (following >= MOST_FOLLOWED) return promise
    following++
    const size = sizeOf(args[0])
    let state: 'new' | 'begun' | 'over' = 'new'
    // This one rejects as the listener's did, so an unhandled rejection stays one.
    const result = promise.finally(() => {
      following--
      if (state === 'begun') [calls, bytes] = [calls - 1, bytes - size]
      state = 'over'
    })
    // A call that awaited nothing is over before this runs.
    Promise.resolve().then(() => {
      if (state === 'over') return
      state = 'begun'
      begin(size)
    })
    return result
  }
}

function timed(emitter: Loose, listener: Loose): Loose {
  const one = observedAs(emitter)
  if (!one) return listener
  const { reader } = timesOf(one)
  const pace = paceOf(one)
  return function (this: unknown, ...args: unknown[]): unknown {
    return pace.isLean ? listener.apply(this, args) : reader.time(listener, this, args)
  }
}

export function watchHandlers(): void {
  for (const name of ['on', 'addListener']) {
    wrap(EventEmitter.prototype, name, (add, args, emitter) => {
      const [event, listener] = args
      const isForChunks = event === 'data' || event === 'line'
      if (!isForChunks || !learnerWrote(listener) || listener.name.startsWith('bound '))
        return add(...args)
      const isAsync = types.isAsyncFunction(listener) && !types.isGeneratorFunction(listener)
      const watched = timed(emitter, isAsync ? followed(emitter, event, listener) : listener)
      // Node finds a wrapped listener by this field, as it does the ones that `once` wraps.
      return add(event, watched === listener ? listener : Object.assign(watched, { listener }))
    })
  }
}
