import { Duplex } from 'node:stream'
import { createGunzip } from 'node:zlib'
import type { BucketFile, GetClient } from 'stream-quest/fakes'

export default function bucketCat(client: GetClient): Duplex {
  return Duplex.from(async function* (files: AsyncIterable<BucketFile>) {
    for await (const { key } of files) {
      const download = client.get(key)
      const gunzip = createGunzip()
      download.on('error', (error) => gunzip.destroy(error))
      try {
        yield* download.pipe(gunzip)
      } finally {
        download.destroy()
      }
    }
  })
}
