import type { Readable } from 'node:stream'
import { eventOf } from '../engine/laws/fakes/events'
import { type Sink, sink } from '../engine/laws/fakes/fake-streams'
import type { Bench } from '../engine/trial/exercise'

/**
 * The `slow` check for a stream that a solution returns: pipes it to a stalled consumer, calls
 * `whileStalled` once nothing more happens, then reads it to its end. Resolves to its chunks.
 */
export async function readSlowly(
  bench: Bench,
  stream: Readable,
  whileStalled: () => void,
): Promise<unknown[]> {
  const consumer = sink(bench, { objectMode: true, highWaterMark: 1, stalled: true })
  const finished = eventOf(consumer, 'finish')
  stream.pipe(consumer)
  await bench.until(() => consumer.received.length > 0)
  await bench.settle()
  whileStalled()
  consumer.unstall()
  await finished
  return consumer.received
}

/** Checks a promise that must resolve only when `target` has been ended and has finished. */
export async function expectFinished(
  bench: Bench,
  promise: Promise<unknown>,
  target: Sink,
): Promise<void> {
  await promise
  if (target.writableFinished) return
  bench.stop((await bench.until(() => target.writableEnded)) ? 'resolves-early' : 'sink-not-ended')
}
