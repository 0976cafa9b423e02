import { Writable } from 'node:stream'
import type { Consume, Done } from 'stream-quest/fakes'

export default (limit: number, consume: Consume) =>
  new (class extends Writable {
    override _write(chunk: Buffer, _encoding: string, done: Done) {
      consume(chunk, (error) => done(error))
    }
  })({ highWaterMark: limit })
