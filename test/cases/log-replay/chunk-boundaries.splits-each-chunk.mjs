import { once } from 'node:events'
import { get } from 'node:http'
import { json } from 'node:stream/consumers'
import { createGunzip } from 'node:zlib'

const open = async (path) => (await once(get(process.argv[2] + path), 'response'))[0]

let page = {}
do {
  page = await json(await open(`?marker=${page.nextMarker ?? ''}`))
  for (const { key } of page.files) {
    for await (const chunk of (await open(key)).pipe(createGunzip())) {
      for (const line of chunk.toString().trim().split('\n'))
        console.log(JSON.stringify(JSON.parse(line), ['event', 'timestamp']))
    }
  }
} while (page.nextMarker)
