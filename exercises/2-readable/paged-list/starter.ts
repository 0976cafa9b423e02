import { Readable } from 'node:stream'
import type { ListClient } from 'stream-quest/fakes'

export default function listFiles(client: ListClient): Readable {
  // TODO: supply every file of every page, as the reader asks for them.
  return Readable.from([])
}
