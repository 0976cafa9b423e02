const { Writable } = require('stream')
const { promisify } = require('util')

module.exports = (db) => new Writable({
  objectMode: true,
  writev (queued, done) {
    promisify(db.insert)(queued.map((item) => item.chunk)).then(() => done(), done)
  },
  final (done) {
    promisify(db.commit)().then(() => done(), done)
  }
})
