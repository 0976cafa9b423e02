import { readFile } from 'node:fs/promises'
import { Readable } from 'node:stream'

Readable.from(await readFile(process.argv[2], 'utf8')).pipe(process.stdout)
