process.stdin.on('data', (chunk) => {
  if (!process.stdout.write(chunk)) process.stdin.pause()
})
process.stdout.on('drain', () => process.stdin.resume())
