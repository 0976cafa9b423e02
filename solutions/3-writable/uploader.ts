import { Writable } from 'node:stream'
import type { LogEvent, UploadApi } from 'stream-quest/fakes'

export default function uploader(api: UploadApi): Writable {
  return new Writable({
    objectMode: true,
    write({ event, timestamp }: LogEvent, _encoding, callback) {
      api.upload({ event, timestamp }, callback)
    },
  })
}
