import { once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { pipeline as connect } from 'node:stream'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import split2 from 'split2'
import type { BucketFile, LogEvent, Page } from 'stream-quest/fakes'

const [bucket = ''] = process.argv.slice(2)

async function download(path: string): Promise<IncomingMessage> {
  const [response] = await once(get(bucket + path), 'response')
  if (response.statusCode !== 200) {
    throw new Error(`${bucket + path}: HTTP ${response.statusCode}`)
  }
  return response
}

async function* listFiles() {
  let marker: string | undefined
  do {
    const query = marker ? `?marker=${encodeURIComponent(marker)}` : ''
    const page = (await json(await download(query))) as Page
    yield* page.files
    marker = page.nextMarker
  } while (marker)
}

async function* readEvents(files: AsyncIterable<BucketFile>) {
  for await (const { key } of files) {
    const events = split2(JSON.parse)
    // A failure destroys `events` with the error, which `yield*` throws.
    connect(await download(key), createGunzip(), events, () => {})
    yield* events
  }
}

async function* format(events: AsyncIterable<LogEvent>) {
  for await (const { event, timestamp } of events) {
    yield `${JSON.stringify({ event, timestamp })}\n`
  }
}

await pipeline(listFiles, readEvents, format, process.stdout)
