// Watches the methods that do a stream's work, such as `_transform`, and whether they call back.
// Libraries assign these after construction, so this waits for the stream's first use.
import type { Loose } from '../node/loose'
import { noteCallSite } from './chunks'
import { events } from './events'
import { learnerWrote, textOf } from './own-code'
import { type Method, replace } from './patch'
import type { CallbackMethod } from './recording'
import type { Tracked } from './tracked'

const CALLBACK_METHODS: CallbackMethod[] = ['write', 'writev', 'final', 'transform', 'flush']
/** Enough of a method's text to find it in the code. */
const TEXT_LENGTH = 200

/** Written out, since a key that is put together for each stream is slow to look up. */
const KEYS = {
  read: '_read',
  write: '_write',
  writev: '_writev',
  final: '_final',
  transform: '_transform',
  flush: '_flush',
}
/** Whether the learner wrote a method that a class gives all its streams. */
const inherited = new WeakMap<object, boolean>()

const isTimed = ({ weight }: Tracked): boolean => weight > 0 && events.work.hasSubscribers

/** Adds the method to the stream's facts, if the learner wrote it. */
function noteMethod({ stream, facts }: Tracked, method: keyof typeof KEYS): boolean {
  const work = stream[KEYS[method]]
  if (typeof work !== 'function' || facts.methods[method]) return method in facts.methods
  const isLearners = inherited.get(work) ?? learnerWrote(work)
  if (!Object.hasOwn(stream, KEYS[method])) inherited.set(work, isLearners)
  if (isLearners) facts.methods[method] = textOf(work).slice(0, TEXT_LENGTH)
  return isLearners
}

/** For a stream that may never have been used. */
export function noteMethods(one: Tracked): void {
  for (const method of ['read', ...CALLBACK_METHODS] as const) noteMethod(one, method)
}

export function watchReadWork(one: Tracked): void {
  one.watchesReads = true
  noteMethod(one, 'read')
  if (!isTimed(one)) return
  replace(
    one.stream,
    '_read',
    (original) =>
      function read(...args) {
        events.work.publish(one, 'read')
        try {
          return original.apply(this, args)
        } finally {
          events.afterWork.publish(one, 'read', false)
        }
      },
  )
}

export function watchWriteWork(one: Tracked): void {
  one.watchesWrites = true
  const forChunks =
    typeof one.stream._transform === 'function' ? ['transform'] : ['write', 'writev']
  for (const method of CALLBACK_METHODS) {
    const isLearners = noteMethod(one, method)
    if (isLearners) one.work.push(one.stream[KEYS[method]])
    const isTimedWork = isTimed(one) && forChunks.includes(method)
    if (isLearners || isTimedWork) watchCallback(one, method, isLearners, isTimedWork)
  }
}

function watchCallback(
  one: Tracked,
  method: CallbackMethod,
  isLearners: boolean,
  isTimed: boolean,
): void {
  const { facts } = one
  const isPerChunk = method !== 'final' && method !== 'flush'
  const noteCallback = (isSecond: boolean, result: unknown): void => {
    if (isSecond) facts.calledBackTwice = method
    else facts.owes = one.pendingCallback = undefined
    if (result != null) noteCallSite(one, 'push')
    if (isPerChunk) noteCallSite(one, 'callback')
  }
  const follow = (original: Method, self: unknown, args: Loose[]): unknown => {
    const callback = args.at(-1)
    let called = false
    const calledBack = (...results: unknown[]): unknown => {
      if (isLearners) noteCallback(called, results[1])
      called = true
      events.callback.publish(one, method, isLearners)
      return callback(...results)
    }
    if (isLearners) facts.owes = method
    if (isTimed) events.work.publish(one, method)
    try {
      return original.apply(self, args.with(-1, calledBack))
    } finally {
      if (isLearners && !called) one.pendingCallback = calledBack
      if (isTimed) events.afterWork.publish(one, method, called)
    }
  }
  replace(
    one.stream,
    KEYS[method],
    (original) =>
      function work(...args) {
        return typeof args.at(-1) === 'function'
          ? follow(original, this, args)
          : original.apply(this, args)
      },
  )
}
