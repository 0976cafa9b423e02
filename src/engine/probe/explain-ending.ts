// Reports as the process ends, whichever way it does, and with no listener that it could count.
import { constants } from 'node:os'
import { report } from '../control/channel'
import { isExitFile } from '../node/frames'
import type { Loose } from '../node/loose'
import { catchSignal, prepareForcedExit } from '../node/process'
import { describeError } from '../record/errors'
import { note } from '../record/notes'
import { patch } from '../record/patch'
import { frames, learnerLine } from '../record/stack'
import { WATCHED_SIGNALS, type WatchedSignal } from '../trial/explain-protocol'
import { sendSnapshot } from './explain-snapshot'

const emitter: NodeJS.EventEmitter = process
const isWatched = (name: unknown): name is WatchedSignal => WATCHED_SIGNALS.includes(name as never)
const isHandled = (event: string): boolean => emitter.listenerCount(event) > 0

let crashed = false
let dying = false

function beforeDying(signal: WatchedSignal): void {
  if (!dying) sendSnapshot('cut')
  dying = true
  catchSignal(signal, false)
}

function onExit(): void {
  const isCalled = frames().some(({ file }) => isExitFile(file))
  if (isCalled) note({ kind: 'calls-exit', place: learnerLine() })
  sendSnapshot(isCalled || crashed ? 'cut' : 'rest')
  if (isCalled || crashed) prepareForcedExit()
}

export function watchEnding(): void {
  patch(process, 'emit', (emit, args) => {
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
      catchSignal(value, true)
    }
    return heard
  })
  patch(process, 'kill', (kill, args) => {
    const [pid, given = 'SIGTERM'] = args
    const signal = WATCHED_SIGNALS.find((name) => [name, constants.signals[name]].includes(given))
    if (pid === process.pid && signal && !isHandled(signal)) beforeDying(signal)
    return kill(...args)
  })
  for (const signal of WATCHED_SIGNALS) catchSignal(signal, true)
}
