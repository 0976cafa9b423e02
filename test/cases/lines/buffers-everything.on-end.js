let text = ''
process.stdin.on('data', (chunk) => {
  text += chunk
})
process.stdin.on('end', () => {
  for (const [index, line] of text.trimEnd().split('\n').entries())
    console.log(index % 2 ? line.toUpperCase() : line.toLowerCase())
})
