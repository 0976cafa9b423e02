import { once } from 'node:events'

async function request(path) {
  const response = await fetch(process.argv[2] + path)
  if (!response.ok) throw new Error(`HTTP ${response.status}`)
  return response
}

async function replay(key) {
  const text = (await request(key)).body
    .pipeThrough(new DecompressionStream('gzip'))
    .pipeThrough(new TextDecoderStream())
  let rest = ''
  for await (const chunk of text) {
    const lines = (rest + chunk).split('\n')
    rest = lines.pop()
    for (const line of lines) {
      const json = JSON.stringify(JSON.parse(line), ['event', 'timestamp'])
      if (!process.stdout.write(`${json}\n`)) await once(process.stdout, 'drain')
    }
  }
}

let page = {}
do {
  page = await (await request(page.nextMarker ? `?marker=${page.nextMarker}` : '')).json()
  for (const { key } of page.files) await replay(key)
} while (page.nextMarker)
