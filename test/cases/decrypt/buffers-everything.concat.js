const { createDecipheriv } = require('node:crypto')
const concat = require('concat-stream')

process.stdin
  .pipe(createDecipheriv('aes256', process.argv[2], process.argv[3]))
  .pipe(concat((text) => process.stdout.write(text)))
