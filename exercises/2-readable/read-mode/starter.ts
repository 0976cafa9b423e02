process.stdin.on('readable', () => {
  // TODO: take four bytes at a time, and print each record as hex.
})
