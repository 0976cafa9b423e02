import { Stream } from 'node:stream'
import type { ClassicWritable } from 'stream-quest/fakes'

export default function byteCounter(
  report: (bytes: number) => void,
): ClassicWritable {
  return Object.assign(new Stream(), {
    writable: true,
    write(chunk: Buffer): boolean {
      // TODO: count the bytes.
      return true
    },
    end(chunk?: Buffer): void {
      // TODO: count the last chunk, if any, and report the total.
    },
    destroy(): void {
      // TODO: make sure that nothing is reported after this.
    },
  })
}
