// Catches a child that runs out of time with its output unread. Node then drains that output, so
// nothing shows it later.
import type { ChildProcess } from 'node:child_process'
import { isNodeFile, isTimersFile } from '../../node/frames'
import { events } from '../events'
import { note } from '../notes'
import { frames } from '../stack'
import { trackedAs } from '../tracked'

/** By its `timeout` or an `AbortSignal.timeout`, and so not because the program was done with it. */
function isTimedOut(): boolean {
  const files = frames().map(({ file }) => file)
  return files.some(isTimersFile) && files.every(isNodeFile)
}

function noteKill({ stdout, stderr }: ChildProcess): void {
  for (const output of [stdout, stderr]) {
    const facts = trackedAs(output)?.facts
    if (!facts || output?.readableFlowing !== null || facts.chunksOut > 0) continue
    const isFull = output.readableLength >= output.readableHighWaterMark
    if (isFull && isTimedOut()) note({ kind: 'killed-unread', stream: facts.id })
  }
}

export function watchKills(): void {
  events.kill.subscribe(noteKill)
}
