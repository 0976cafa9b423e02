const split = require('split')
const through = require('through2-3')

let odd = false
const alternate = through(function (buffer, _encoding, next) {
  const line = buffer.toString()
  odd = !odd
  this.push(`${odd ? line.toLowerCase() : line.toUpperCase()}\n`)
  next()
})
process.stdin.pipe(split()).pipe(alternate).pipe(process.stdout)
