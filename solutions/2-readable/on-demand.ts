import { Readable } from 'node:stream'

export default function timestamps(
  count: number,
  now: () => Date,
): Readable {
  let sent = 0
  return new Readable({
    read() {
      if (sent === count) {
        this.push(null)
        return
      }
      sent++
      this.push(`${now().toISOString()}\n`)
    },
  })
}
