const { Writable } = require('stream')

module.exports = (db) => {
  const rows = []
  return new Writable({
    objectMode: true,
    write (row, _encoding, done) {
      rows.push(row)
      done()
    },
    final (done) {
      db.insert(rows, (error) => error ? done(error) : db.commit(done))
    }
  })
}
