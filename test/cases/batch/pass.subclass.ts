import { Writable } from 'node:stream'
import type { Database, Done, Row } from 'stream-quest/fakes'

class Inserter extends Writable {
  constructor(private readonly db: Database) {
    super({ objectMode: true })
  }

  override _write(row: Row, _encoding: string, done: Done): void {
    this.db.insert([row], done)
  }

  override _writev(queued: Array<{ chunk: Row }>, done: Done): void {
    this.db.insert(queued.map((item) => item.chunk), done)
  }

  override _final(done: Done): void {
    this.db.commit(done)
  }
}

export default (db: Database) => new Inserter(db)
