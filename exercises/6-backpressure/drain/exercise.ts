import { lines } from '../../../src/catalog/prose'
import { expectFinished, forbidPipe, takeSlowly } from '../../../src/trials/backpressure'
import { sink } from '../../../src/trials/fake-streams'
import { moduleExercise } from '../../../src/trials/module'
import { asPromise } from '../../../src/trials/returned'
import { printBytes, showItems } from '../../../src/trials/values'

export default moduleExercise({
  checks: ['slow', 'uses'],
  async output(writeLines, bench) {
    const input = lines(bench.random, 5)
    showItems(bench, input)
    const target = sink(bench, { onChunk: (chunk) => printBytes(bench, chunk) })
    forbidPipe(bench, target)
    await expectFinished(bench, asPromise(bench, writeLines(input, target)), target)
  },
  async slow(writeLines, bench) {
    // An array, then an iterable that is not one.
    for (const input of [lines(bench.random, 24), lines(bench.random, 6).values()]) {
      const target = sink(bench, {
        highWaterMark: 128,
        stalled: true,
        onChunk: (chunk) => printBytes(bench, chunk),
      })
      await takeSlowly(bench, target, () =>
        expectFinished(bench, asPromise(bench, writeLines(input, target)), target),
      )
    }
  },
})
