import { compose } from 'node:stream'
import { createGzip } from 'node:zlib'

async function* group(chunks) {
  const shelves = []
  for await (const chunk of chunks) {
    const { type, name } = JSON.parse(chunk)
    if (type === 'genre') shelves.push({ name, books: [] })
    else shelves.at(-1).books.push(name)
  }
  for (const shelf of shelves) yield `${JSON.stringify(shelf)}\n`
}

export default () => compose(group, createGzip())
