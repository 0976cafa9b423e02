const { createDecipheriv } = require('node:crypto')

const decipher = createDecipheriv('aes256', process.argv[2], process.argv[3])
process.stdin.on('data', (chunk) => process.stdout.write(decipher.update(chunk)))
