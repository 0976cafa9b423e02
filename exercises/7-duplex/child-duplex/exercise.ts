import type { ChildProcess } from 'node:child_process'
import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import {
  anyBytes,
  asDuplex,
  type Bench,
  cutEvery,
  isReading,
  joinBytes,
  lines,
  moduleExercise,
  passThrough,
  printBytes,
  type Solution,
  sentence,
  showCall,
} from 'stream-quest/author'
import { ALSO_IN_STREAM_ADVENTURE } from '../../exceptions'
import { unicodeChunks } from '../../shared/chunks'

const SCRIPT = 'shift.js'
/** The laws start several children, and this one starts far sooner than Node. */
const CAT = '/bin/cat'
/** Wine shows Unix's programs on the Z: drive, and cannot run them. */
const IS_UNIX = process.platform !== 'win32'
const GOES_ON = 'cat; exec head -c'
/** One read's worth. A pipe may hold more, but a blocked child is woken only when it is nearly empty. */
const PIPE_HOLDS = 64 * 1024
/** More than all the buffers between the child and a reader hold. */
const AFTERWORD = 768 * 1024

/** A child that only waits for input should not hide a stall, so it counts as work only while it owes an answer. */
function owesAnswer(child: ChildProcess, printsInAll: number): boolean {
  const [stdin, stdout] = child.stdio as unknown as Array<Socket | null>
  if (!stdin || !stdout) return false
  const running = child.exitCode === null && child.signalCode === null
  const reading = !stdout.destroyed && stdout.readableLength < stdout.readableHighWaterMark
  if (!running) return reading && isReading(stdout)
  if (child.killed) return true
  // With no more input it will exit, unless it has to wait for its output to be read.
  if (!stdin.writable)
    return reading || stdout.destroyed || printsInAll - stdout.bytesRead <= PIPE_HOLDS
  // Started without its arguments, the command answers nothing until its input ends.
  const answers = child.spawnargs.some((argument) =>
    [SCRIPT, CAT, GOES_ON].some((known) => argument.includes(known)),
  )
  return answers && reading && stdin.bytesWritten > stdout.bytesRead
}

function hasCat(): boolean {
  try {
    return IS_UNIX && existsSync(CAT)
  } catch {
    return false // `grade` lets a process look only at its own files
  }
}

function start(
  connect: Solution,
  bench: Bench,
  command: string,
  args: string[],
  printsInAll = Infinity,
): Duplex {
  const known = bench.children.length
  const stream = asDuplex(bench, connect(command, args), 'Duplex')
  for (const child of bench.children.slice(known)) {
    for (const handle of [child, ...(child.stdio as unknown as Array<Socket | null>)])
      handle?.unref()
    bench.busyWhile(() => owesAnswer(child, printsInAll))
  }
  return stream
}

export default moduleExercise({
  checks: ['live'],
  chunks: (random) => lines(random, 4),
  async output(connect, bench) {
    const places = String(bench.random.int(1, 25))
    showCall(bench, "'node'", `['${SCRIPT}', '${places}']`)
    const stream = start(connect, bench, process.execPath, [join(__dirname, SCRIPT), places])

    let length = 0
    const onChunk = (chunk: unknown): void => {
      length += String(chunk).length
      printBytes(bench, chunk)
    }
    await passThrough(bench, stream, bench.chunks, {
      onChunk,
      enough: () => length >= Buffer.concat(bench.chunks).length / 2,
    })
  },
  subject: {
    items: unicodeChunks,
    many: (random) => cutEvery(Buffer.alloc(192 * 1024, sentence(random)), 32 * 1024),
    odd: anyBytes,
    gives: 'bytes',
    async start(connect, rig, bench) {
      if (!IS_UNIX || !['long', 'no-input'].includes(rig.situation))
        return rig.through(
          hasCat()
            ? start(connect, bench, CAT, [])
            : start(connect, bench, process.execPath, [join(__dirname, SCRIPT), '0']),
        )

      // This one goes on after its input has ended, and exits with output still in the pipe.
      rig.outputPace = 'late'
      const more = rig.situation === 'long' ? AFTERWORD : 4
      const [args, wanted] = [
        ['-c', `${GOES_ON} ${more} /dev/zero`],
        joinBytes(rig.items).length + more,
      ]
      await rig.through(start(connect, bench, '/bin/sh', args, wanted))
      const got = joinBytes(rig.results).length
      if (got < wanted) bench.stop('child-output-lost', { got, wanted })
    },
  },
  except: {
    bounded: ALSO_IN_STREAM_ADVENTURE,
    'any-cut': 'The child decides where its output is cut.',
  },
})
