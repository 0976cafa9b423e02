import { compose, type Duplex, Transform } from 'node:stream'
import { createGzip } from 'node:zlib'
import split2 from 'split2'

function groupByGenre(): Transform {
  let genre: { name: string; books: string[] } | undefined

  return new Transform({
    writableObjectMode: true,
    transform(row: { type: string; name: string }, _encoding, callback) {
      if (row.type === 'genre') {
        if (genre) this.push(`${JSON.stringify(genre)}\n`)
        genre = { name: row.name, books: [] }
      } else {
        genre?.books.push(row.name)
      }
      callback()
    },
    flush(callback) {
      if (genre) this.push(`${JSON.stringify(genre)}\n`)
      callback()
    },
  })
}

export default function shelves(): Duplex {
  return compose(split2(JSON.parse), groupByGenre(), createGzip())
}
