import { Transform } from 'node:stream'
import split2 from 'split2'

let number = 0

const alternate = new Transform({
  transform(chunk: Buffer, _encoding, callback) {
    const line = chunk.toString()
    number++
    const odd = number % 2 === 1
    callback(null, `${odd ? line.toLowerCase() : line.toUpperCase()}\n`)
  },
})

process.stdin.pipe(split2()).pipe(alternate).pipe(process.stdout)
