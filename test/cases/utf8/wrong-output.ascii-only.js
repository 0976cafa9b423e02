process.stdin.on('data', (chunk) => {
  process.stdout.write(chunk.map((byte) => (byte >= 97 && byte <= 122 ? byte - 32 : byte)))
})
