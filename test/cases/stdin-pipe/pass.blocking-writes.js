process.stdin.on('data', (chunk) => require('fs').writeSync(1, chunk))
