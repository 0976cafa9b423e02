import { Writable } from 'node:stream'
import type { Database } from 'stream-quest/fakes'

export default function batch(db: Database): Writable {
  return new Writable({
    objectMode: true,
    writev(queued, callback) {
      const rows = queued.map(({ chunk }) => chunk)
      db.insert(rows, callback)
    },
    final(callback) {
      db.commit(callback)
    },
  })
}
