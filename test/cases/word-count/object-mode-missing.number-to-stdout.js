const split2 = require('split2')
const through2 = require('through2')

let total = 0
const count = through2.obj(
  (word, _encoding, next) => {
    if (word.toLowerCase().includes(process.argv[2].toLowerCase())) total++
    next()
  },
  (done) => done(null, total),
)
process.stdin.pipe(split2(/\s+/)).pipe(count).pipe(process.stdout)
