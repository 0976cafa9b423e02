import { compose, pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'

export default (client) =>
  compose(async function* (files) {
    for await (const file of files) yield* pipeline(client.get(file.key), createGunzip(), () => {})
  })
