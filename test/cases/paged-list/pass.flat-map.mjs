import { Readable } from 'node:stream'

async function * pages (client) {
  let page = await client.list({})
  yield page
  while (page.nextMarker) yield (page = await client.list({ marker: page.nextMarker }))
}

export default (client) => Readable.from(pages(client)).flatMap((page) => page.files)
