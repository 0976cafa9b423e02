const { Writable } = require('stream')

module.exports = (db) => new Writable({
  objectMode: true,
  writev (queued, done) {
    db.insert(queued.map((item) => item.chunk), done)
  }
})
