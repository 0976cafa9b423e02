import { Duplex } from 'node:stream'

export default (client) =>
  Duplex.from(async function* (files) {
    for await (const { key } of files) yield* client.get(key)
  })
