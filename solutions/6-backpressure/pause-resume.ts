import type { Readable, Writable } from 'node:stream'

export default function copy(source: Readable, sink: Writable): void {
  source.on('data', (chunk) => {
    if (!sink.write(chunk)) source.pause()
  })
  sink.on('drain', () => source.resume())
  source.on('end', () => sink.end())
}
