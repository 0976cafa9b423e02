const { createDecipheriv, createHash } = require('node:crypto')
const { Parser } = require('tar')

const parser = new Parser().on('entry', (entry) => {
  const hash = createHash('md5')
  entry.on('data', (chunk) => hash.update(chunk))
  entry.on('end', () => console.log(hash.digest('hex'), entry.path))
})
process.stdin.pipe(createDecipheriv(...process.argv.slice(2))).pipe(parser)
