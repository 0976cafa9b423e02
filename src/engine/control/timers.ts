// Puts the timers and the time of day that a solution sees on the clock. Node's own timers stay real.
import timers from 'node:timers'
import promises from 'node:timers/promises'
import { isNodeFile } from '../node/frames'
import type { Loose } from '../node/loose'
import { patch } from '../record/patch'
import { frames } from '../record/stack'
import { schedule, type Timer, timeSkipped, unschedule } from './clock'

const LONGEST_MS = 2 ** 31 - 1

/** Far above those of Node's own timers. */
let lastId = 2 ** 30
/** The waiting timers whose id has been asked for. */
const byId = new Map<string, Timeout>()

/** What `setTimeout` and `setInterval` return. Only the clock holds it, and only while it waits. */
class Timeout implements Timer {
  due = 0
  readonly delay: number
  private readonly id = ++lastId
  private isRef = true
  private isCleared = false

  constructor(
    private readonly callback: (...args: unknown[]) => void,
    delay: unknown,
    private readonly args: unknown[] = [],
    private readonly repeats = false,
  ) {
    this.delay = Number(delay) >= 1 && Number(delay) <= LONGEST_MS ? Number(delay) : 1
    schedule(this)
  }

  /** An immediate gives each callback its own turn, with its errors and ticks. */
  fire(): void {
    shiftTimeOfDay()
    setImmediate(() => {
      if (this.isCleared) return
      if (this.repeats) this.refresh()
      else byId.delete(String(this.id))
      this.callback(...this.args)
    })
  }

  ref(): this {
    this.isRef = true
    return this
  }

  unref(): this {
    this.isRef = false
    return this
  }

  hasRef(): boolean {
    return this.isRef
  }

  refresh(): this {
    unschedule(this)
    if (!this.isCleared) schedule(this)
    return this
  }

  close(): this {
    this.isCleared = true
    unschedule(this)
    byId.delete(String(this.id))
    return this
  }

  [(Symbol as Loose).dispose](): void {
    this.close()
  }

  [Symbol.toPrimitive](): number {
    if (!this.isCleared) byId.set(String(this.id), this)
    return this.id
  }
}

function sleep(
  realSleep: Loose,
  delay: unknown,
  value: unknown,
  options: Loose = {},
): Promise<unknown> {
  const { signal, ref } = Object(options)
  // Node's own function makes the AbortError, and refuses bad arguments.
  const byNode = (): Promise<unknown> => realSleep(delay, value, options)
  if (signal?.aborted || typeof options !== 'object' || typeof (delay ?? 1) !== 'number')
    return byNode()
  return new Promise((resolve) => {
    const abort = (): void => {
      handle.close()
      resolve(byNode())
    }
    const wake = (): void => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
    }
    const handle = new Timeout(wake, delay)
    if (ref === false) handle.unref()
    signal?.addEventListener('abort', abort, { once: true })
  })
}

let isShifted = false

/** Done only once a timer fires, since most solutions have none. */
function shiftTimeOfDay(): void {
  if (isShifted) return
  isShifted = true
  patch(Date, 'now', (now) => now() + Math.round(timeSkipped()))
  patch(performance, 'now', (now) => now() + timeSkipped())
  patch(process.hrtime, 'bigint', (now) => now() + BigInt(Math.round(timeSkipped() * 1e6)))
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, subclass) =>
      Reflect.construct(target, args.length > 0 ? args : [Date.now()], subclass),
  })
}

function timeOutSignal(delay: number): AbortSignal {
  const controller = new AbortController()
  const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError')
  new Timeout(() => controller.abort(reason), delay).unref()
  return controller.signal
}

/** A child's `timeout` is the solution's own, though Node sets the timer. */
function isNodesOwn(): boolean {
  const [{ file = '' } = {}] = frames(4)
  return isNodeFile(file) && file !== 'node:child_process'
}

export function useClock(): void {
  patch(AbortSignal, 'timeout', (real, [delay]) =>
    Number.isInteger(delay) && delay >= 0 ? timeOutSignal(delay) : real(delay),
  )
  const realSleep = promises.setTimeout
  patch(promises, 'setTimeout', (_, [delay, value, options]) =>
    sleep(realSleep, delay, value, options),
  )
  patch(promises.scheduler, 'wait', (_, [delay, options]) =>
    sleep(realSleep, delay, undefined, options),
  )
  patch(promises, 'setInterval', async function* (_, [delay, value, options]) {
    for (;;) yield sleep(realSleep, delay, value, options)
  })
  for (const name of ['setTimeout', 'setInterval'] as const) {
    patch(timers, name, (real, [callback, delay, ...args]) =>
      typeof callback !== 'function' || isNodesOwn()
        ? real(callback, delay, ...args)
        : new Timeout(callback, delay, args, name === 'setInterval'),
    )
  }
  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    patch(timers, name, (real, [given]) => {
      const timer = typeof given === 'object' ? given : byId.get(String(given))
      return timer instanceof Timeout ? void timer.close() : real(given)
    })
  }
  const { setTimeout, setInterval, clearTimeout, clearInterval } = timers
  Object.assign(globalThis, { setTimeout, setInterval, clearTimeout, clearInterval })
}
