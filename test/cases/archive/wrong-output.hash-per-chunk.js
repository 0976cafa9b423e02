const { createDecipheriv, createHash } = require('node:crypto')
const { Parser } = require('tar')

const parser = new Parser().on('entry', (entry) => {
  entry.on('data', (chunk) => {
    console.log(createHash('md5').update(chunk).digest('hex'), entry.path)
  })
})
process.stdin.pipe(createDecipheriv(...process.argv.slice(2))).pipe(parser)
