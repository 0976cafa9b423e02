import { gunzipSync } from 'node:zlib'

const bucket = process.argv[2]
const { files } = await (await fetch(bucket)).json()
for (const { key } of files) {
  const log = gunzipSync(await (await fetch(bucket + key)).arrayBuffer())
  for (const line of log.toString().trim().split('\n'))
    console.log(JSON.stringify(JSON.parse(line), ['event', 'timestamp']))
}
