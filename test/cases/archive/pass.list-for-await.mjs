import { createDecipheriv, createHash } from 'node:crypto'
import { list } from 'tar'

async function onReadEntry(entry) {
  const hash = createHash('md5')
  for await (const chunk of entry) hash.update(chunk)
  console.log(hash.digest('hex'), entry.path)
}

const filter = (_path, entry) => entry.type === 'File'
process.stdin
  .pipe(createDecipheriv(...process.argv.slice(2)))
  .pipe(list({ filter, onReadEntry, noResume: true }))
