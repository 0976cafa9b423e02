import { Writable } from 'node:stream'
import type { Consume } from 'stream-quest/fakes'

export default function throttle(
  limit: number,
  consume: Consume,
): Writable {
  return new Writable({
    highWaterMark: limit,
    write(chunk: Buffer, _encoding, callback) {
      consume(chunk, callback)
    },
  })
}
