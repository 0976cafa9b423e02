import { Stream } from 'node:stream'
import type { ClassicReadable } from 'stream-quest/fakes'

export default function spell(text: string): ClassicReadable {
  const stream = Object.assign(new Stream(), { readable: true })

  // TODO: later, emit 'data' for each character, and then 'end'.

  return stream
}
