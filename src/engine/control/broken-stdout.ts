// Makes stdout fail after so many bytes, with the error that Node gives when it really does. Closing
// the pipe would not do: which write fails would be a race, and the error differs between systems.
import fs from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import { isWarningFile } from '../node/frames'
import type { Loose } from '../node/loose'
import { events } from '../record/events'
import { note } from '../record/notes'
import { patch } from '../record/patch'
import { frames, learnerLine } from '../record/stack'
import type { TrialSetup } from '../trial/protocol'
import { bufferLevels } from './buffers'
import { exit } from './channel'
import { failWritesWith, stdoutState } from './stdout'

/** Past either, a solution is not going to stop. Many writes may be made before the first fails. */
const MOST_FAILURES = 10
const MOST_WRITES = 30_000

let allowed = 0
let writtenDirectly = 0
let failures = 0
let lateWrites = 0

const written = (): number => stdoutState().written + writtenDirectly

/** A program without input makes progress by what it produces, for as long as that is wanted. */
export function madeBeforeBreak(): number {
  return allowed > 0 && failures === 0 ? written() + bufferLevels().queued : 0
}

function giveUp(): never {
  note({ kind: 'writes-on', place: learnerLine() })
  return exit(0)
}

export function breakStdout({ after, code }: NonNullable<TrialSetup['breakOutput']>): void {
  allowed = after
  const [errno, [, meaning] = []] =
    [...getSystemErrorMap()].find(([, [name]]) => name === code) ?? []
  const failure = (message: string): Error | undefined => {
    if (written() < allowed) return undefined
    if (++failures > MOST_FAILURES) giveUp()
    return Object.assign(new Error(message), { errno, code, syscall: 'write' })
  }

  failWritesWith(() => failure(`write ${code}`))
  events.write.subscribe(({ stream }) => {
    if (stream === process.stdout && failures > 0 && ++lateWrites > MOST_WRITES) giveUp()
  })
  breakDirectWrites(() => failure(`${code}: ${meaning}, write`))

  patch(process.stderr, 'write', (write, args) => {
    const isWarning = (): boolean => frames().some(({ file }) => isWarningFile(file))
    if (failures > 0 && !isWarning()) note({ kind: 'complains', place: learnerLine() })
    return write(...args)
  })
}

function breakDirectWrites(failure: () => Error | undefined): void {
  for (const name of ['writeSync', 'writevSync']) {
    patch(fs, name, (write, args) => {
      if (args[0] !== 1) return write(...args)
      const error = failure()
      if (error) throw error
      const bytes = write(...args)
      writtenDirectly += bytes
      return bytes
    })
  }
  // With a string, this does not go by way of `writeSync`.
  patch(fs, 'writeFileSync', (write, args) =>
    args[0] === 1 ? void fs.writeSync(1, args[1]) : write(...args),
  )
  for (const name of ['write', 'writev']) {
    patch(fs, name, (write, args) => {
      const callback = args.at(-1)
      if (args[0] !== 1 || typeof callback !== 'function') return write(...args)
      const error = failure()
      if (error) return void setImmediate(callback, error)
      return write(...args.slice(0, -1), (...results: Loose[]) => {
        writtenDirectly += results[1] ?? 0
        callback(...results)
      })
    })
  }
}
