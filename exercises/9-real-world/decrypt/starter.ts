import { createDecipheriv } from 'node:crypto'
import { pipeline } from 'node:stream/promises'

const [key = '', iv = ''] = process.argv.slice(2)

// TODO: decrypt stdin to stdout with the cipher 'aes256'.
