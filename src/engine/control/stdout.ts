import { isConsoleFile } from '../node/frames'
import { bytesSent, makeBlocking } from '../node/sockets'
import { setWriteLimit } from '../node/streams'
import { sizeOf, totals } from '../record/chunks'
import { events } from '../record/events'
import { isLearners } from '../record/own-code'
import { patch } from '../record/patch'
import type { StdoutWrite } from '../record/recording'
import { frames, placeOf } from '../record/stack'
import { nameStream } from '../record/tracked'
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
let writeOrHold = (write: () => void): void => write()
let failure = (): Error | undefined => undefined

/** Notes which line made a write, so that a stray print can be pointed out. */
function noteWrite(chunk: unknown): void {
  const stack = frames()
  const caller = stack.find(isLearners)
  writes.push({
    bytes: sizeOf(chunk),
    place: caller && placeOf(caller),
    byConsole: isConsoleFile(stack[0]?.file),
    beforeData: totals.chunksOut === 0,
    afterInput: allStdinTaken(),
  })
}

export function watchStdout(): void {
  const { stdout } = process
  nameStream(stdout, 'stdout', 'stdout')
  // Whether process.exit() loses output must not depend on how fast the runner reads.
  makeBlocking(stdout)
  events.write.subscribe(({ stream }, chunk) => {
    if (stream === stdout && writes.length < recorded) noteWrite(chunk)
  })
  for (const method of ['_write', '_writev']) {
    patch(stdout, method, (write, args) =>
      writeOrHold(() => {
        const error = failure()
        return error ? args.at(-1)(error) : write(...args)
      }),
    )
  }
}

/** From now on a write fails if `error` gives one. */
export function failWritesWith(error: typeof failure): void {
  failure = error
}

/**
 * Makes stdout a slow consumer: stalled until released, then one turn late with every write.
 * Leaving the pipe unread would not do, because on Windows that blocks the whole process.
 */
export function holdStdout(isFull: boolean): void {
  const limit = process.stdout.writableHighWaterMark
  if (isFull) setWriteLimit(process.stdout, 1)
  makeRoom = () => setWriteLimit(process.stdout, limit)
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
  writeOrHold = (write) => {
    if (writesLeft-- <= 0) heldWrite = write
    else if (!allStdinTaken()) setImmediate(write)
    else {
      // The end of the input overtakes this write, so exiting on it always loses the output.
      lastWrite = write
      realTimers.setTimeout(finishLastWrite, LAST_WRITE_MS).unref()
    }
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
    written: bytesSent(process.stdout),
    // An empty write waits like any other.
    held: heldWrite ? Math.max(1, process.stdout.writableLength) : 0,
  }
}

export function stdoutWrites(): StdoutWrite[] {
  return writes
}
