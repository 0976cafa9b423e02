import { Transform } from 'node:stream'
import { createGunzip } from 'node:zlib'
import type { BucketFile, GetClient } from 'stream-quest/fakes'

export default function bucketCat(client: GetClient): Transform {
  return new Transform({
    writableObjectMode: true,
    transform(file: BucketFile, _encoding, callback) {
      // TODO: download the file, gunzip it and pass its bytes on, no
      // faster than they are read.
      callback()
    },
  })
}
