// Catches a child that runs out of time with its output unread. Node then drains that output, so
// nothing shows it later.
import { EventEmitter } from 'node:events'
import type { Sign } from '../recording'
import { frames } from '../stack'
import { factsOf } from '../streams'
import { type Loose, wrap } from '../wrap'

const MOST_SIGNS = 20

export const killedUnread: Sign[] = []

/** By its `timeout` or an `AbortSignal.timeout`, and so not because the program was done with it. */
function isTimedOut(): boolean {
  const files = frames().map(({ file }) => file)
  return files.includes('node:internal/timers') && files.every((file) => file.startsWith('node:'))
}

function noteKill({ stdout, stderr }: Loose): void {
  for (const output of [stdout, stderr]) {
    const facts = output && factsOf(output)
    if (!facts || output.readableFlowing !== null || facts.chunksOut > 0) continue
    const isFull = output.readableLength >= output.readableHighWaterMark
    if (isFull && killedUnread.length < MOST_SIGNS && isTimedOut())
      killedUnread.push({ kind: 'killed-unread', stream: facts.id })
  }
}

export function watchKills(): void {
  wrap(EventEmitter, 'init', (init, args, emitter) => {
    init(...args)
    if (emitter.constructor?.name !== 'ChildProcess') return
    wrap(emitter, 'kill', (kill, signal) => {
      noteKill(emitter)
      return kill(...signal)
    })
  })
}
