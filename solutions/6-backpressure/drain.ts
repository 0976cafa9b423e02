import { once } from 'node:events'
import type { Writable } from 'node:stream'
import { finished } from 'node:stream/promises'

export default async function writeLines(
  lines: Iterable<string>,
  sink: Writable,
): Promise<void> {
  for (const line of lines) {
    if (!sink.write(line)) await once(sink, 'drain')
  }
  sink.end()
  await finished(sink)
}
