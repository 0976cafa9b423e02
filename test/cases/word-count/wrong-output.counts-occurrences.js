const split2 = require('split2')

let total = 0
process.stdin
  .pipe(split2())
  .on('data', (line) => {
    total += line.match(new RegExp(process.argv[2], 'gi'))?.length ?? 0
  })
  .on('end', () => console.log(total))
