import { gunzipSync } from 'node:zlib'

// It does not look at the status either, so it fails the errors check too.
const bucket = process.argv[2]
let output = ''
let page = {}
do {
  page = await (await fetch(`${bucket}?marker=${page.nextMarker ?? ''}`)).json()
  for (const { key } of page.files) {
    const log = gunzipSync(await (await fetch(bucket + key)).arrayBuffer())
    for (const line of log.toString().trim().split('\n'))
      output += `${JSON.stringify(JSON.parse(line), ['event', 'timestamp'])}\n`
  }
} while (page.nextMarker)
process.stdout.write(output)
