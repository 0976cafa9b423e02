import { Readable } from 'node:stream'
import type { BucketFile, ListClient } from 'stream-quest/fakes'

async function* files(client: ListClient): AsyncGenerator<BucketFile> {
  let marker: string | undefined
  do {
    const page = await client.list({ marker })
    yield* page.files
    marker = page.nextMarker
  } while (marker !== undefined)
}

export default function listFiles(client: ListClient): Readable {
  return Readable.from(files(client))
}
