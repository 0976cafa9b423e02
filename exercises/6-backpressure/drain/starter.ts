import type { Writable } from 'node:stream'

export default async function writeLines(
  lines: Iterable<string>,
  sink: Writable,
): Promise<void> {
  // TODO: wait whenever the sink is full. Then end it, and wait for it
  // to finish.
  for (const line of lines) {
    sink.write(line)
  }
}
