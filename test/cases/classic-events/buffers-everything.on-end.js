const lengths = []
process.stdin.on('data', (chunk) => lengths.push(chunk.length))
process.stdin.on('end', () => console.log([...lengths, '__END__'].join('\n')))
