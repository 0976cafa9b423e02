import { createReadStream } from 'node:fs'

const [file = ''] = process.argv.slice(2)

createReadStream(file).pipe(process.stdout)
