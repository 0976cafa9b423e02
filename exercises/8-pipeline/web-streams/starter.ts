import { Readable } from 'node:stream'
import { TextDecoderStream, TransformStream } from 'node:stream/web'

export default function upperCase(readable: Readable) {
  // TODO: return a web ReadableStream of the same text in upper case.
  return readable
}
