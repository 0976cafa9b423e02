import type { Readable } from 'node:stream'
import {
  asReadable,
  type Bench,
  type Callback,
  expectStreamError,
  Jobs,
  moduleExercise,
  plannedError,
  printBytes,
  type Rig,
  readAll,
  type Solution,
  showItems,
  times,
} from 'stream-quest/author'
import type { Handle } from '../../fakes'
import { COPIES_LINES, largeChunks, lineChunks } from '../../shared/chunks'

const READ = 'handle.read()'
const PAST_THE_END = 20
const EMPTY = Buffer.alloc(0)

/** What stands behind `open`. It stops the trial at the first call that is out of place. */
class Device {
  readonly opens: Jobs
  readonly reads: Jobs
  readonly closes: Jobs
  private hasEmittedClose = false
  private wasOpenAtClose = false

  constructor(
    private readonly bench: Bench,
    private readonly chunks: unknown[],
    private readonly rig?: Rig,
  ) {
    this.opens = new Jobs(bench, 'open()')
    this.reads = rig?.jobs(READ, 1) ?? new Jobs(bench, READ, 1)
    this.closes = new Jobs(bench, 'handle.close()')
    this.opens.pace = this.closes.pace = this.reads.pace
  }

  private readonly handle = {
    read: (...args: unknown[]) => {
      const { bench, chunks, reads } = this
      if (this.closes.started > 0) bench.stop('used-after-close', { name: READ })
      if (reads.started > chunks.length + PAST_THE_END) bench.stop('endless-stream', { name: READ })
      this.rig?.take(READ)
      return reads.start(chunks[reads.started] ?? null, args.at(-1) as Callback<unknown>)
    },
    close: (callback?: Callback) => {
      if (this.closes.started > 0) this.bench.stop('closed-twice')
      return this.closes.start(undefined, callback)
    },
  } as Handle

  streamOf(solution: Solution): Readable {
    const open = (callback?: Callback<Handle>): Promise<Handle> => {
      if (this.opens.started > 0) this.bench.stop('opened-twice', { name: 'open()' })
      return this.opens.start(this.handle, callback)
    }
    return asReadable(this.bench, solution(open)).on('close', () => {
      this.hasEmittedClose = true
      this.wasOpenAtClose = this.isOpen
    })
  }

  private get isOpen(): boolean {
    const { opens, closes } = this
    return opens.started > 0 && !opens.failAt && closes.started === closes.running.length
  }

  async expectClosed(fault: string): Promise<void> {
    await this.bench.until(() => this.hasEmittedClose && !this.isOpen)
    await this.bench.settle()
    if (this.isOpen) this.bench.stop(fault)
    if (!this.hasEmittedClose) this.bench.stop('no-close-event')
    if (this.wasOpenAtClose) this.bench.stop('close-event-early', { name: this.closes.name })
  }
}

/** The reader destroys the stream while `busy` has a call under way, or once nothing moves. */
async function leave(
  solution: Solution,
  bench: Bench,
  busy?: 'opens' | 'reads',
  first: Buffer[] = [],
): Promise<void> {
  const device = new Device(bench, [...first, ...largeChunks(bench.random)])
  const jobs = busy && device[busy]
  if (jobs) jobs.held = true
  const stream = device.streamOf(solution).on('error', () => {})
  stream.on('data', () => stream.pause())
  await (jobs ? jobs.called() : bench.settle())
  stream.destroy()
  await bench.settle()
  jobs?.release()
  await device.expectClosed('handle-left-early')
}

/** The reader destroys the stream while the handle is closing at the end of its data. */
async function leaveLast(solution: Solution, bench: Bench): Promise<void> {
  const device = new Device(bench, lineChunks(bench.random, 2))
  device.closes.held = true
  const stream = device.streamOf(solution).on('error', () => {})
  stream.on('data', () => {})
  await device.closes.called()
  stream.destroy()
  await bench.settle()
  device.closes.release()
  await device.expectClosed('handle-left-early')
}

export default moduleExercise({
  async output(solution, bench) {
    const chunks = lineChunks(bench.random, 4)
    showItems(bench, chunks.map(String))
    const device = new Device(bench, chunks)
    await readAll(device.streamOf(solution), (chunk) => printBytes(bench, chunk))
    await device.expectClosed('handle-left-at-end')
  },
  errors: [
    async (solution, bench) => {
      for (const [situation, failing, index] of [
        ['reads-fail', 'reads', 2],
        ['opens-fail', 'opens', 0],
      ] as const) {
        const device = new Device(bench, lineChunks(bench.random, 5))
        const jobs = device[failing]
        bench.during(situation)
        jobs.failAt = { index, error: plannedError('EIO: device') }
        const stream = device.streamOf(solution).on('data', () => {})
        await expectStreamError(bench, stream, jobs.name, jobs.failAt.error)
        if (jobs.started > index + 1) bench.stop('goes-on-after-error', { what: jobs.name })
        await device.expectClosed('handle-left-on-error')
      }
    },
    async (solution, bench) => {
      bench.during('leaves-full')
      await leave(solution, bench)
      bench.during('leaves-reads')
      await leave(solution, bench, 'reads')
      bench.during('leaves-empty-read')
      await leave(solution, bench, 'reads', [EMPTY])
      bench.during('leaves-opens')
      await leave(solution, bench, 'opens')
      bench.during('leaves-closes')
      await leaveLast(solution, bench)
    },
  ],
  subject: {
    ...COPIES_LINES,
    async start(solution, rig, bench) {
      // Empty Buffers come several in a row, so that trying once more does not pass.
      const chunks = (rig.items as Buffer[]).flatMap((chunk) =>
        times(chunk.length > 0 ? 1 : 5, () => chunk),
      )
      if (chunks.length > rig.items.length) bench.during('empty-runs')
      const device = new Device(bench, chunks, rig)
      await rig.read(device.streamOf(solution))
      await device.expectClosed('handle-left-at-end')
    },
  },
})
