import { compose, type Duplex, Transform } from 'node:stream'
import { createGzip } from 'node:zlib'
import split2 from 'split2'

export default function shelves(): Duplex {
  // TODO: split into lines, group the books by genre, then gzip. Return
  // the three stages as one stream.
  return createGzip()
}
