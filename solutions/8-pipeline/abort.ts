import type { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

export default async function copy(
  source: Readable,
  sink: Writable,
  signal: AbortSignal,
): Promise<void> {
  await pipeline(source, sink, { signal })
}
