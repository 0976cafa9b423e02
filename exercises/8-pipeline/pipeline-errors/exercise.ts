import { PassThrough, Transform } from 'node:stream'
import {
  asPromise,
  type Bench,
  expectDestroyed,
  expectFinished,
  expectRejection,
  lines,
  moduleExercise,
  plannedError,
  printBytes,
  type Sink,
  type Source,
  showItems,
  sink,
  source,
} from 'stream-quest/author'
import { COPIES_BYTES } from '../../shared/chunks'

type Stages = { source: Source; transform: Transform; sink: Sink }

/** Unless it is the one to fail, the source stays open, so nothing is released by just running out. */
function stages(bench: Bench, failing?: keyof Stages, error?: Error): Stages {
  const input = lines(bench.random, 4)
  showItems(bench, input)
  let count = 0
  const transform = new Transform({
    transform(chunk, _encoding, done) {
      done(failing === 'transform' && ++count === 3 ? error : null, chunk.toString().toUpperCase())
    },
  })
  return {
    source: source(bench, input, { after: failing === 'source' ? error : failing && 'stay-open' }),
    transform: bench.give('transform', transform),
    sink: sink(bench, {
      failAt: failing === 'sink' && error ? { index: 2, error } : undefined,
      // Unless it is the one to fail, the sink is stalled, so that ending it does not close it.
      stalled: failing === 'source' || failing === 'transform',
      onChunk: (chunk) => printBytes(bench, chunk),
    }),
  }
}

export default moduleExercise({
  checks: ['errors'],
  async output(run, bench) {
    const { source, transform, sink } = stages(bench)
    await expectFinished(bench, asPromise(bench, run(source, transform, sink)), sink)
  },
  errors: (['source', 'transform', 'sink'] as const).map((failing) => async (run, bench) => {
    const error = plannedError(`EIO: ${failing}`)
    const all = stages(bench, failing, error)
    await expectRejection(
      bench,
      asPromise(bench, run(all.source, all.transform, all.sink)),
      failing,
      error,
    )
    expectDestroyed(bench, failing, all)
  }),
  subject: {
    ...COPIES_BYTES,
    start(run, rig, bench) {
      const [input, transform, target] = [
        rig.source(),
        bench.give('transform', new PassThrough()),
        rig.sink(),
      ]
      return expectFinished(bench, asPromise(bench, run(input, transform, target)), target)
    },
  },
})
