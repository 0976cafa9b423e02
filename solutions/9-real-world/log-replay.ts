import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import split2 from 'split2'
import type { BucketFile, LogEvent, Page } from 'stream-quest/fakes'

const [bucket = ''] = process.argv.slice(2)

async function request(path: string): Promise<Response> {
  const response = await fetch(bucket + path)
  if (!response.ok) {
    throw new Error(`${response.url}: HTTP ${response.status}`)
  }
  return response
}

async function* listFiles() {
  let marker: string | undefined
  do {
    const query = marker ? `?marker=${encodeURIComponent(marker)}` : ''
    const response = await request(query)
    const page = (await response.json()) as Page
    yield* page.files
    marker = page.nextMarker
  } while (marker)
}

async function* download(files: AsyncIterable<BucketFile>) {
  for await (const { key } of files) {
    const { body } = await request(key)
    if (body) yield* body
  }
}

async function* format(events: AsyncIterable<LogEvent>) {
  for await (const { event, timestamp } of events) {
    yield `${JSON.stringify({ event, timestamp })}\n`
  }
}

await pipeline(
  listFiles(),
  download,
  createGunzip(),
  split2(JSON.parse),
  format,
  process.stdout,
)
