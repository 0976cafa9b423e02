import { Readable } from 'node:stream'

const response = await fetch(process.argv[2], {
  method: 'POST',
  body: Readable.toWeb(process.stdin),
  duplex: 'half',
})
for await (const chunk of response.body) process.stdout.write(chunk)
