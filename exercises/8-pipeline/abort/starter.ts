import type { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

export default async function copy(
  source: Readable,
  sink: Writable,
  signal: AbortSignal,
) {
  // TODO: stop, destroy both streams and reject when `signal` aborts.
  await pipeline(source, sink)
}
