const { Writable } = require('stream')

module.exports = (db) => new Writable({
  objectMode: true,
  write: (row, _encoding, done) => db.insert([row], done),
  final (done) {
    db.commit(done)
  }
})
