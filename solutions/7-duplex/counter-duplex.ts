import { Duplex, Writable } from 'node:stream'
import type { Counter } from 'stream-quest/fakes'

export default function countCountries(counter: Counter): Duplex {
  const counts: Record<string, number> = {}

  const tally = new Writable({
    objectMode: true,
    write({ country }: { country: string }, _encoding, callback) {
      counts[country] = (counts[country] ?? 0) + 1
      callback()
    },
    final(callback) {
      counter.setCounts(counts)
      callback()
    },
  })

  return Duplex.from({ writable: tally, readable: counter })
}
