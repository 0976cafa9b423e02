// Puts the timers and the time of day that a solution sees on the clock. Node's own timers stay real.
import timers from 'node:timers'
import promises from 'node:timers/promises'
import { frames } from '../record/stack'
import { type Loose, wrap } from '../record/wrap'
import { realTimers, schedule, type Timer, timeSkipped, unschedule } from './clock'

const LONGEST_MS = 2 ** 31 - 1

/**
 * The solution gets a real Timeout that never fires, so that `clearTimeout` and its id work as ever.
 * Firing in an immediate gives each callback its own turn, with its errors and ticks.
 */
function start(callback: Loose, wanted: unknown, args: unknown[], repeats: boolean): Loose {
  const handle: Loose = realTimers.setTimeout(() => {}, LONGEST_MS).unref()
  let keepsAlive = true
  const timer: Timer = {
    due: 0,
    delay: Number(wanted) >= 1 && Number(wanted) <= LONGEST_MS ? Number(wanted) : 1,
    isCancelled: () => handle._destroyed,
    keepsAlive: () => keepsAlive,
    fire() {
      shiftTimeOfDay()
      setImmediate(() => {
        if (timer.isCancelled()) return
        if (repeats) schedule(timer)
        callback.apply(handle, args)
      })
    },
  }
  const after = (change: () => unknown) => (): Loose => {
    change()
    return handle
  }
  schedule(timer)
  return Object.assign(handle, {
    ref: after(() => (keepsAlive = true)),
    unref: after(() => (keepsAlive = false)),
    hasRef: () => keepsAlive,
    refresh: after(() => {
      unschedule(timer)
      schedule(timer)
    }),
  })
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
      clearTimeout(handle)
      resolve(byNode())
    }
    const wake = (): void => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
    }
    const handle = start(wake, delay, [], false)
    if (ref === false) handle.unref()
    signal?.addEventListener('abort', abort, { once: true })
  })
}

let isShifted = false

/** Done only once a timer fires, since most solutions have none. */
function shiftTimeOfDay(): void {
  if (isShifted) return
  isShifted = true
  wrap(Date, 'now', (now) => now() + Math.round(timeSkipped()))
  wrap(performance, 'now', (now) => now() + timeSkipped())
  wrap(process.hrtime, 'bigint', (now) => now() + BigInt(Math.round(timeSkipped() * 1e6)))
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, subclass) =>
      Reflect.construct(target, args.length > 0 ? args : [Date.now()], subclass),
  })
}

function timeOutSignal(delay: number): AbortSignal {
  const controller = new AbortController()
  const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError')
  start(() => controller.abort(reason), delay, [], false).unref()
  return controller.signal
}

export function useClock(): void {
  wrap(AbortSignal, 'timeout', (real, [delay]) =>
    Number.isInteger(delay) && delay >= 0 ? timeOutSignal(delay) : real(delay),
  )
  const realSleep = promises.setTimeout
  wrap(promises, 'setTimeout', (_, [delay, value, options]) =>
    sleep(realSleep, delay, value, options),
  )
  wrap(promises.scheduler, 'wait', (_, [delay, options]) =>
    sleep(realSleep, delay, undefined, options),
  )
  wrap(promises, 'setInterval', async function* (_, [delay, value, options]) {
    for (;;) yield sleep(realSleep, delay, value, options)
  })
  for (const name of ['setTimeout', 'setInterval'] as const) {
    wrap(timers, name, (real, [callback, delay, ...args]) =>
      typeof callback !== 'function' || frames(4)[0]?.file.startsWith('node:')
        ? real(callback, delay, ...args)
        : start(callback, delay, args, name === 'setInterval'),
    )
    Object.assign(globalThis, { [name]: timers[name] })
  }
}
