import { Writable } from 'node:stream'
import type { Consume } from 'stream-quest/fakes'

export default function throttle(
  limit: number,
  consume: Consume,
): Writable {
  // TODO: hand each chunk to consume, and ask the producer to wait once
  // `limit` bytes are queued.
  return new Writable({
    write(chunk: Buffer, _encoding, callback) {
      callback()
    },
  })
}
