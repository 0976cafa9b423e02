import split2 from 'split2'

const needle = process.argv[2].toLowerCase()
const total = await process.stdin
  .pipe(split2())
  .compose(async function* (lines) {
    for await (const line of lines) yield* line.toLowerCase().split(/\s+/)
  })
  .reduce((sum, word) => sum + Number(word.includes(needle)), 0)
console.log(total)
