import { Readable } from 'node:stream'
import {
  type ReadableStream,
  TextDecoderStream,
  TransformStream,
} from 'node:stream/web'

export default function upperCase(
  readable: Readable,
): ReadableStream<string> {
  const upper = new TransformStream<string, string>({
    transform(text, controller) {
      controller.enqueue(text.toUpperCase())
    },
  })

  return Readable.toWeb(readable)
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(upper)
}
