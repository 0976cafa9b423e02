const { createDecipheriv, createHash } = require('crypto')
const { Parse } = require('tar')

const reader = new Parse({ filter: (_path, { type }) => type === 'File' })
reader.on('entry', async (file) => {
  const digest = createHash('md5').update(await file.concat()).digest('hex')
  console.log(digest, file.path)
})
process.stdin.pipe(createDecipheriv(...process.argv.slice(2, 5))).pipe(reader)
