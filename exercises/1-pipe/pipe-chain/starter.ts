import { createReadStream } from 'node:fs'
import { createGunzip } from 'node:zlib'

const [file = ''] = process.argv.slice(2)

// TODO: stream the file to stdout, unpacking it on the way.
