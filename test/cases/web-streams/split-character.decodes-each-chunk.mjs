import { Readable } from 'node:stream'

export default (readable) =>
  Readable.toWeb(readable).pipeThrough(
    new TransformStream({
      transform(chunk, controller) {
        controller.enqueue(new TextDecoder().decode(chunk).toUpperCase())
      },
    }),
  )
