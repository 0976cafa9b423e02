const through2 = require('through2')

process.stdin
  .setEncoding('utf8')
  .pipe(through2((chunk, _encoding, next) => next(null, chunk.toString().toUpperCase())))
  .pipe(process.stdout)
