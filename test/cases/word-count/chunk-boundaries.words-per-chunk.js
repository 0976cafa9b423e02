const needle = process.argv[2].toLowerCase()
let total = 0
process.stdin.on('data', (chunk) => {
  const words = chunk.toString().toLowerCase().split(/\s+/)
  total += words.filter((word) => word.includes(needle)).length
})
process.stdin.on('end', () => console.log(total))
