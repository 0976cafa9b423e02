import type { Transform } from 'node:stream'
import through2 from 'through2'

export default function contacts(): Transform {
  return through2.obj((row: string[], _encoding, callback) => {
    // TODO: pass on { name, address, phone } instead of the row.
    callback(null, row)
  })
}
