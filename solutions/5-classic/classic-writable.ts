import { Stream } from 'node:stream'
import type { ClassicWritable } from 'stream-quest/fakes'

export default function byteCounter(
  report: (bytes: number) => void,
): ClassicWritable {
  let bytes = 0

  const stream = Object.assign(new Stream(), {
    writable: true,
    write(chunk: Buffer): boolean {
      bytes += chunk.length
      return true
    },
    end(chunk?: Buffer): void {
      if (!stream.writable) return
      if (chunk) stream.write(chunk)
      stream.writable = false
      report(bytes)
    },
    destroy(): void {
      stream.writable = false
    },
  })

  return stream
}
