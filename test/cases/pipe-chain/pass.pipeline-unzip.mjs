import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { createUnzip } from 'node:zlib'

await pipeline(createReadStream(process.argv[2]), createUnzip(), process.stdout)
