const concat = require('concat-stream')

process.stdin.pipe(concat((all) => {
  console.log(all.toString().trim().split('').reverse().join(''))
}))
