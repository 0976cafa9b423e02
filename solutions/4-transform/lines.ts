import { Transform } from 'node:stream'
import split2 from 'split2'

let number = 0

const alternate = new Transform({
  writableObjectMode: true,
  transform(line: string, _encoding, callback) {
    number++
    const odd = number % 2 === 1
    callback(null, `${odd ? line.toLowerCase() : line.toUpperCase()}\n`)
  },
})

process.stdin.pipe(split2()).pipe(alternate).pipe(process.stdout)
