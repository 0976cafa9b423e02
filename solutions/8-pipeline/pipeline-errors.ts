import type { Readable, Transform, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

export default async function run(
  source: Readable,
  transform: Transform,
  sink: Writable,
): Promise<void> {
  await pipeline(source, transform, sink)
}
