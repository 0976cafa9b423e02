const trumpet = require('trumpet')
const through2 = require('through2-4')

const tr = trumpet()
tr.selectAll('.loud', (element) => {
  const inner = element.createStream()
  inner
    .pipe(through2((chunk, _, next) => next(null, chunk.toString().toUpperCase())))
    .pipe(inner)
})
process.stdin.pipe(tr).pipe(process.stdout)
