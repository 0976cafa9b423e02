const chunks = []
process.stdin.on('data', (chunk) => chunks.push(chunk))
process.stdin.on('end', () => {
  console.log(Buffer.concat(chunks).toString('hex').match(/.{1,8}/g).join('\n'))
})
