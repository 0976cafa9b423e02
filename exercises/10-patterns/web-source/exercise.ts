import { Readable } from 'node:stream'
import {
  asWebReadable,
  type Bench,
  type Callback,
  expectRejection,
  Jobs,
  moduleExercise,
  NOUNS,
  plannedError,
  printValue,
  type Random,
  type Rig,
  type Solution,
  showItems,
  times,
} from 'stream-quest/author'
import type { Row } from '../../fakes'

const NEXT = 'cursor.next()'
const MOST_UNASKED = 50
const MANY = 400

const rowsOf = (random: Random, count: number): Row[] =>
  times(count, (id) => ({ id, boat: random.pick(NOUNS) }))

interface Query {
  stream: ReadableStream
  isClosed(): boolean
}

function query(solution: Solution, bench: Bench, rows: unknown[], fetches: Jobs, rig?: Rig): Query {
  const closes = new Jobs(bench, 'cursor.close()')
  const isClosed = (): boolean => closes.started > 0
  const cursor = {
    next(callback?: Callback<unknown>) {
      if (isClosed()) bench.stop('used-after-close', { name: NEXT })
      if (fetches.started > rows.length + MOST_UNASKED) bench.stop('endless-stream', { name: NEXT })
      rig?.take(NEXT)
      return fetches.start(rows[fetches.started] ?? null, callback)
    },
    close: (callback?: Callback) => closes.start(undefined, callback),
  }
  return { stream: asWebReadable(bench, solution(cursor)), isClosed }
}

async function readEach(stream: ReadableStream, onRow: (row: unknown) => unknown): Promise<void> {
  for await (const row of stream) await onRow(row)
}

async function cancel(
  solution: Solution,
  bench: Bench,
  when: 'cancels-midway' | 'cancels-fetching' | 'cancels-unread',
): Promise<void> {
  bench.during(when)
  const fetches = new Jobs(bench, NEXT, 1)
  fetches.held = when === 'cancels-fetching'
  const { stream, isClosed } = query(solution, bench, rowsOf(bench.random, MANY), fetches)
  const reader = stream.getReader()
  if (when === 'cancels-midway') await Promise.all([reader.read(), reader.read()])
  if (when === 'cancels-fetching') await Promise.race([reader.read(), fetches.called()])
  const cancelled = reader.cancel()
  await Promise.race([cancelled, bench.settle()])
  fetches.release()
  await cancelled
  if (!(await bench.until(isClosed))) bench.stop('cursor-left-open')
  await bench.settle()
  if (fetches.started > MANY / 2) bench.stop('reads-ahead', { name: NEXT, count: MOST_UNASKED })
}

export default moduleExercise({
  async output(solution, bench) {
    const rows = rowsOf(bench.random, 5)
    showItems(bench, rows)
    const fetches = new Jobs(bench, NEXT, 1)
    const { stream } = query(solution, bench, rows, fetches)
    const ended = readEach(stream, (row) => printValue(bench, row))
    await Promise.race([ended, fetches.called()])
    if (fetches.started === 0) bench.stop('never-fetches')
    await ended
  },
  async slow(solution, bench) {
    bench.during('reads-twice')
    const fetches = new Jobs(bench, NEXT, 1)
    fetches.held = true
    const reader = query(solution, bench, rowsOf(bench.random, 3), fetches).stream.getReader()
    const first = reader.read()
    await bench.settle()
    const second = reader.read()
    await bench.settle()
    fetches.release()
    for (const { value } of await Promise.all([first, second])) printValue(bench, value)
  },
  errors: [
    async (solution, bench) => {
      for (const dawdles of [false, true]) {
        if (dawdles) bench.during('reader-dawdles')
        const fetches = new Jobs(bench, NEXT, 1)
        fetches.failAt = { index: 2, error: plannedError('ECONNRESET') }
        const { stream } = query(solution, bench, rowsOf(bench.random, 5), fetches)
        const read = readEach(stream, () => dawdles && bench.settle())
        await expectRejection(bench, read, NEXT, fetches.failAt.error)
        if (fetches.started > 3) bench.stop('goes-on-after-error', { what: NEXT })
      }
    },
    async (solution, bench) => {
      for (const when of ['cancels-midway', 'cancels-fetching', 'cancels-unread'] as const)
        await cancel(solution, bench, when)
    },
  ],
  subject: {
    items: rowsOf,
    many: (random) => rowsOf(random, MANY),
    // The reader takes a few rows of its own before it is full.
    room: MOST_UNASKED + 5,
    start(solution, rig, bench) {
      const { stream } = query(solution, bench, rig.items, rig.jobs(NEXT, 1), rig)
      return rig.read(bench.give('reader', Readable.from(stream, { highWaterMark: 1 })))
    },
  },
})
