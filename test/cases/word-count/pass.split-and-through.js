const split = require('split')
const through = require('through')

const pattern = new RegExp(process.argv[2], 'i')
let total = 0
const count = through(
  (word) => {
    if (pattern.test(word)) total++
  },
  () => console.log(total),
)
process.stdin.pipe(split(/\s/)).pipe(count)
