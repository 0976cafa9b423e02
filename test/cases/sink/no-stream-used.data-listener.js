process.stdin.on('data', (chunk) => console.log(`writing: ${chunk}`))
