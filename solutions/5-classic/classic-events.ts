process.stdin.on('data', (chunk: Buffer) => {
  console.log(chunk.length)
})

process.stdin.on('end', () => {
  console.log('__END__')
})
