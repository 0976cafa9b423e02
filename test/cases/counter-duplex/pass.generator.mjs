import { Duplex } from 'node:stream'

export default (counter) =>
  Duplex.from(async function* (boats) {
    const counts = new Map()
    for await (const { country } of boats) counts.set(country, (counts.get(country) ?? 0) + 1)
    counter.setCounts(Object.fromEntries(counts))
    yield* counter
  })
