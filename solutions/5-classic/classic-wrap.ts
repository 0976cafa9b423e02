import { Readable } from 'node:stream'
import type { LegacyStream } from 'stream-quest/fakes'

export default function modernise(legacy: LegacyStream): Readable {
  const stream = new Readable({
    read() {
      legacy.resume()
    },
  })

  legacy.on('data', (chunk: Buffer) => {
    if (!stream.push(chunk)) legacy.pause()
  })
  legacy.on('end', () => stream.push(null))
  legacy.on('error', (error) => stream.destroy(error))

  return stream
}
