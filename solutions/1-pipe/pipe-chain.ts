import { createReadStream } from 'node:fs'
import { createGunzip } from 'node:zlib'

const [file = ''] = process.argv.slice(2)

createReadStream(file).pipe(createGunzip()).pipe(process.stdout)
