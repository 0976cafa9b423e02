process.stdin.on('data', (chunk) => {
  for (let at = 0; at < chunk.length; at += 4) console.log(chunk.toString('hex', at, at + 4))
})
