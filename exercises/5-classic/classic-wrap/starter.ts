import { Readable } from 'node:stream'
import type { LegacyStream } from 'stream-quest/fakes'

export default function modernise(legacy: LegacyStream): Readable {
  const stream = new Readable({
    read() {
      // TODO: the reader wants more.
    },
  })

  // TODO: pass on the old stream's data, its end and its errors.

  return stream
}
