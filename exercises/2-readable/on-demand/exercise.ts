import type { Bench } from '../../../src/catalog/exercise'
import { readSlowly } from '../../../src/trials/backpressure'
import { readAll } from '../../../src/trials/flow'
import { moduleExercise } from '../../../src/trials/module'
import { asReadable } from '../../../src/trials/returned'
import { printBytes, printDigest, showCall } from '../../../src/trials/values'

// A buffer of 64 KiB holds about 2,600 of these lines.
const MANY = 20_000
const MOST_UNASKED = 10_000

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
    const chunks = await readSlowly(bench, asReadable(bench, timestamps(MANY, now)), () => {
      stalled = false
    })
    printDigest(bench, chunks)
  },
})
