// Reports as the process ends, whichever way it does, and with no listener that it could count.
import { constants } from 'node:os'
import { prepareForcedExit } from '../../forced-exit'
import { note, report } from '../control/channel'
import { describeError, frames, isLearners, placeOf } from '../record/stack'
import { type Loose, wrap } from '../record/wrap'
import { WATCHED_SIGNALS, type WatchedSignal } from './explain-protocol'
import { sendSnapshot } from './explain-snapshot'

const emitter: NodeJS.EventEmitter = process
const isWatched = (name: unknown): name is WatchedSignal => WATCHED_SIGNALS.includes(name as never)
const isHandled = (event: string): boolean => emitter.listenerCount(event) > 0

let crashed = false
let dying = false

/** Node begins to catch a signal when it hears of a listener for it, and stops when none is left. */
function catchSignal(signal: WatchedSignal, tell: 'newListener' | 'removeListener'): void {
  for (const listener of emitter.listeners(tell))
    if (listener.name.endsWith('ListeningIfSignal')) listener.call(process, signal)
}

function beforeDying(signal: WatchedSignal): void {
  if (!dying) sendSnapshot('cut')
  dying = true
  catchSignal(signal, 'removeListener')
}

function onExit(): void {
  const stack = frames()
  const isCalled = stack.some(({ file }) => file === 'node:internal/process/per_thread')
  const caller = stack.find(isLearners)
  if (isCalled) note({ kind: 'calls-exit', place: caller && placeOf(caller) })
  sendSnapshot(isCalled || crashed ? 'cut' : 'rest')
  if (isCalled || crashed) prepareForcedExit()
}

export function watchEnding(): void {
  wrap(process, 'emit', (emit, args) => {
    const [event, value] = args as [string, Loose]
    if (event === 'exit') onExit()
    else if (event === 'uncaughtException' && !isHandled(event)) {
      crashed = true
      report({ type: 'crash', error: describeError(value) })
    } else if (isWatched(event)) {
      report({ type: 'signal', signal: event })
      if (!isHandled(event)) process.kill(process.pid, event)
    }
    const heard = emit(...args)
    if (/^(new|remove)Listener$/.test(String(event)) && isWatched(value)) {
      const isNew = (signal: string): boolean => event === 'newListener' && signal === value
      const signals = WATCHED_SIGNALS.filter((signal) => isHandled(signal) || isNew(signal))
      report({ type: 'handles', signals })
      catchSignal(value, 'newListener')
    }
    return heard
  })
  wrap(process, 'kill', (kill, args) => {
    const [pid, given = 'SIGTERM'] = args
    const signal = WATCHED_SIGNALS.find((name) => [name, constants.signals[name]].includes(given))
    if (pid === process.pid && signal && !isHandled(signal)) beforeDying(signal)
    return kill(...args)
  })
  for (const signal of WATCHED_SIGNALS) catchSignal(signal, 'newListener')
}
