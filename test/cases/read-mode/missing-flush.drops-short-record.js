process.stdin.on('readable', () => {
  let record
  while ((record = process.stdin.read(4)) !== null) {
    if (record.length === 4) console.log(record.toString('hex'))
  }
})
