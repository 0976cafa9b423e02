import { dataHasCome } from '../record/observe'
import { sizeOf } from '../record/recorder'
import type { StdoutWrite } from '../record/recording'
import { callers, isLearners } from '../record/stack'
import { nameStream } from '../record/streams'
import { type Loose, wrap } from '../record/wrap'
import { realTimers } from './clock'
import { whenIdle } from './idle'
import { allStdinTaken } from './stdin'

/** Finding each one's line takes time, and a held stdout is given thousands. */
const RECORDED_WRITES = { plain: 500, held: 20 }
/** Only for a solution that is never idle. */
const LAST_WRITE_MS = 500

const writes: StdoutWrite[] = []
let recorded = RECORDED_WRITES.plain
/** How many more writes go through before it stalls. */
let writesLeft = Infinity
let heldWrite: (() => void) | undefined
let makeRoom: (() => void) | undefined

/** Notes which line made each write, so that a stray print can be pointed out. */
export function watchStdout(): void {
  const stdout: Loose = process.stdout
  nameStream(stdout, 'stdout', 'stdout')
  // Whether process.exit() loses output must not depend on how fast the runner reads.
  stdout._handle.setBlocking(true)
  wrap(stdout, 'write', (write, args) => {
    if (writes.length < recorded) {
      const frames = callers()
      const byConsole = !!frames[0]?.file.startsWith('node:internal/console')
      writes.push({
        bytes: sizeOf(args[0]),
        place: frames.find(isLearners),
        byConsole,
        beforeData: !dataHasCome(),
        afterInput: allStdinTaken(),
      })
    }
    return write(...args)
  })
}

/**
 * Makes stdout a slow consumer: stalled until released, then one turn late with every write.
 * Leaving the pipe unread would not do, because on Windows that blocks the whole process.
 */
export function holdStdout(isFull: boolean): void {
  const state = (process.stdout as Loose)._writableState
  const { highWaterMark } = state
  if (isFull) state.highWaterMark = 1
  makeRoom = () => Object.assign(state, { highWaterMark })
  writesLeft = 0
  recorded = RECORDED_WRITES.held
  let lastWrite: (() => void) | undefined
  const finishLastWrite = (): boolean => {
    const write = lastWrite
    lastWrite = undefined
    write?.()
    return write !== undefined
  }
  whenIdle(finishLastWrite)
  for (const method of ['_write', '_writev']) {
    wrap(process.stdout, method, (write, args) => {
      if (writesLeft-- <= 0) heldWrite = () => write(...args)
      else if (!allStdinTaken()) setImmediate(write, ...args)
      else {
        // The end of the input overtakes this write, so exiting on it always loses the output.
        lastWrite = () => write(...args)
        realTimers.setTimeout(finishLastWrite, LAST_WRITE_MS).unref()
      }
    })
  }
}

export function releaseStdout(count = Infinity): void {
  const write = heldWrite
  makeRoom?.()
  writesLeft = count
  heldWrite = undefined
  write?.()
}

export function stdoutState(): { written: number; held: number } {
  return {
    written: (process.stdout as Loose)._handle?.bytesWritten ?? 0,
    // An empty write waits like any other.
    held: heldWrite ? Math.max(1, process.stdout.writableLength) : 0,
  }
}

export function stdoutWrites(): StdoutWrite[] {
  return writes
}
