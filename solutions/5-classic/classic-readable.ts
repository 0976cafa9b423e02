import { Stream } from 'node:stream'
import type { ClassicReadable } from 'stream-quest/fakes'

export default function spell(text: string): ClassicReadable {
  const stream = Object.assign(new Stream(), { readable: true })

  process.nextTick(() => {
    for (const character of text) stream.emit('data', character)
    stream.readable = false
    stream.emit('end')
  })

  return stream
}
