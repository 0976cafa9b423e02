import { createDecipheriv, createHash } from 'node:crypto'
import { pipeline } from 'node:stream/promises'
import { Parser, type ReadEntry } from 'tar'

const [cipher = '', key = '', iv = ''] = process.argv.slice(2)

function printHash(entry: ReadEntry): void {
  if (entry.type !== 'File') {
    entry.resume()
    return
  }
  const hash = createHash('md5')
  entry.on('data', (chunk) => hash.update(chunk))
  entry.on('end', () =>
    console.log(`${hash.digest('hex')} ${entry.path}`),
  )
}

const parser = new Parser({ onReadEntry: printHash })

await pipeline(process.stdin, createDecipheriv(cipher, key, iv), parser)
