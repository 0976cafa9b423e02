process.stdin.resume()
process.stdin.setEncoding('utf8')
process.stdin
  .addListener('data', (text) => process.stdout.write(`${Buffer.byteLength(text)}\n`))
  .once('end', () => process.stdout.write('__END__\n'))
