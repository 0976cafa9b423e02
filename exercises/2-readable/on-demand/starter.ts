import { Readable } from 'node:stream'

export default function timestamps(
  count: number,
  now: () => Date,
): Readable {
  return new Readable({
    read() {
      // TODO: supply one line a call, and end after `count` lines.
      this.push(null)
    },
  })
}
