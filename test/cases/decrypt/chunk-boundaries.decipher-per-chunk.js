const { createDecipheriv } = require('node:crypto')

process.stdin.on('data', (chunk) => {
  const decipher = createDecipheriv('aes256', process.argv[2], process.argv[3])
  process.stdout.write(Buffer.concat([decipher.update(chunk), decipher.final()]))
})
