import { createDecipheriv } from 'node:crypto'
import { pipeline } from 'node:stream/promises'

const [key = '', iv = ''] = process.argv.slice(2)

await pipeline(
  process.stdin,
  createDecipheriv('aes256', key, iv),
  process.stdout,
)
