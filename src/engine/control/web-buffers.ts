// Up to Node 24, adapters to web streams take a `highWaterMark` of bytes for a count of chunks. A right
// solution that uses `toWeb` or `DecompressionStream` would then seem never to pause.
import { Stream } from 'node:stream'
import { isWebAdapterFile } from '../node/frames'
import type { Loose } from '../node/loose'
import { events } from '../record/events'
import { frames } from '../record/stack'

/** One getter for all streams, so that they keep their shape and stay fast. */
const LIMITS = ['readable', 'writable'].map((side) => {
  const name = `${side}HighWaterMark`
  function get(this: Loose): unknown {
    const isAdapter = isWebAdapterFile(frames(3)[0]?.file)
    return isAdapter && !this[`${side}ObjectMode`]
      ? 1
      : Reflect.get(Object.getPrototypeOf(this), name, this)
  }
  return { name, get }
})

function limit(stream: Stream): void {
  for (const { name, get } of LIMITS)
    if (name in stream) Object.defineProperty(stream, name, { get, configurable: true })
}

/** Tells those adapters that a byte stream has room for one, so that they wait as they are meant to. */
export function limitWebBuffers(): void {
  limit(process.stdout)
  events.stream.subscribe(({ stream }) => stream instanceof Stream && limit(stream))
}
