process.stdin.on('data', (chunk: Buffer) => {
  // TODO: print the chunk's length in bytes.
})

// TODO: print __END__ when there is no more input.
