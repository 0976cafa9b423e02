import {
  asPromise,
  expectDestroyed,
  expectFinished,
  expectRejection,
  lines,
  moduleExercise,
  printBytes,
  type Scenario,
  showItems,
  sink,
  source,
} from 'stream-quest/author'
import { COPIES_BYTES } from '../../shared/chunks'

const aborting =
  (when: 'abort-before' | 'abort-quiet' | 'abort-stalled' | 'abort-soon'): Scenario =>
  async (copy, bench) => {
    bench.during(when)
    const controller = new AbortController()
    const streams = {
      source: source(bench, lines(bench.random, 3), {
        after: 'stay-open',
      }),
      sink: sink(bench, {
        highWaterMark: 1,
        stalled: when === 'abort-stalled',
      }),
    }
    if (when === 'abort-before') controller.abort()
    const copying = asPromise(bench, copy(streams.source, streams.sink, controller.signal))

    let settled = false
    Promise.allSettled([copying]).then(() => {
      settled = true
    })
    if (when === 'abort-soon') controller.abort()
    else if (when !== 'abort-before') {
      await bench.until(() => streams.sink.received.length > 0)
      await bench.settle()
      controller.abort()
    }

    if (!(await bench.until(() => settled)))
      bench.stop(when === 'abort-before' ? 'early-abort-ignored' : 'abort-ignored')
    const what = 'controller.abort()'
    const error = Object(await expectRejection(bench, copying, what))
    if (error.name !== 'AbortError')
      bench.stop('error-replaced', { what, got: `${error.name}: ${error.message}` })
    expectDestroyed(bench, what, streams)
  }

export default moduleExercise({
  checks: ['errors'],
  async output(copy, bench) {
    const input = lines(bench.random, 4)
    showItems(bench, input)
    const target = sink(bench, { onChunk: (chunk) => printBytes(bench, chunk) })
    const { signal } = new AbortController()
    await expectFinished(
      bench,
      asPromise(bench, copy(source(bench, input), target, signal)),
      target,
    )
  },
  errors: (['abort-quiet', 'abort-before', 'abort-stalled', 'abort-soon'] as const).map(aborting),
  subject: {
    ...COPIES_BYTES,
    start(copy, rig, bench) {
      const [input, target] = [rig.source(), rig.sink()]
      return expectFinished(
        bench,
        asPromise(bench, copy(input, target, new AbortController().signal)),
        target,
      )
    },
  },
})
