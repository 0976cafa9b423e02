for await (const chunk of process.stdin) console.log(chunk.byteLength)
console.log('__END__')
