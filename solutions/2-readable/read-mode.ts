process.stdin.on('readable', () => {
  let record: Buffer | null = process.stdin.read(4)
  while (record !== null) {
    process.stdout.write(`${record.toString('hex')}\n`)
    record = process.stdin.read(4)
  }
})
