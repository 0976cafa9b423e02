// Up to Node 24, adapters to web streams take a `highWaterMark` of bytes for a count of chunks. A right
// solution that uses `toWeb` or `DecompressionStream` would then seem never to pause.
import { EventEmitter } from 'node:events'
import { Stream } from 'node:stream'
import { frames } from '../record/stack'
import { type Loose, wrap } from '../record/wrap'

/** One getter for all streams, so that they keep their shape and stay fast. */
const LIMITS = ['readable', 'writable'].map((side) => {
  const name = `${side}HighWaterMark`
  function get(this: Loose): unknown {
    const isAdapter = frames(3)[0]?.file === 'node:internal/webstreams/adapters'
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
  wrap(EventEmitter, 'init', (init, args, emitter) => {
    init(...args)
    if (emitter instanceof Stream) limit(emitter)
  })
}
