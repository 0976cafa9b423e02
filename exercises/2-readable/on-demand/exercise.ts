import { type Readable, Transform } from 'node:stream'
import type { Bench } from '../../../src/catalog/exercise'
import { readSlowly } from '../../../src/trials/backpressure'
import { readAll } from '../../../src/trials/flow'
import { moduleExercise } from '../../../src/trials/module'
import { asReadable } from '../../../src/trials/returned'
import { printBytes, showCall } from '../../../src/trials/values'

// A buffer of 64 KiB holds about 2,600 of these lines.
const MANY = 20_000
const MOST_UNASKED = 10_000
// Well past a full buffer, yet few enough for a stream that takes a timer tick over each line.
const BYTES_READ = 80_000

/** The start of `stream`, printed as it passes. The rest is left unread. */
function headOf(bench: Bench, stream: Readable): Readable {
  let left = BYTES_READ
  const head = new Transform({
    highWaterMark: 1,
    transform(chunk: Buffer, _encoding, done) {
      const part = chunk.subarray(0, left)
      left -= part.length
      bench.print(part)
      this.push(part)
      if (left === 0) this.push(null)
      else done()
    },
  })
  return stream.pipe(head)
}

function clock(bench: Bench, onCall: (calls: number) => void = () => {}): () => Date {
  const start = Date.UTC(2030, 0, 1) + bench.random.int(0, 3e7) * 1000
  let calls = 0
  return () => {
    onCall(++calls)
    return new Date(start + calls * 1500)
  }
}

export default moduleExercise({
  checks: ['slow'],
  async output(timestamps, bench) {
    for (const count of [bench.random.int(3, 6), 0, 1]) {
      showCall(bench, count, 'now')
      await readAll(asReadable(bench, timestamps(count, clock(bench))), (chunk) =>
        printBytes(bench, chunk),
      )
    }
  },
  async slow(timestamps, bench) {
    let stalled = true
    const now = clock(bench, (calls) => {
      if (stalled && calls > MOST_UNASKED)
        bench.stop('reads-ahead', { name: 'now()', count: MOST_UNASKED })
    })
    showCall(bench, MANY, 'now')
    const head = headOf(bench, asReadable(bench, timestamps(MANY, now)))
    await readSlowly(bench, head, () => {
      stalled = false
    })
  },
})
