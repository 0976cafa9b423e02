const { Writable } = require('stream')

module.exports = (api) => new Writable({
  objectMode: true,
  write ({ event, timestamp }, _encoding, done) {
    api.upload({ event, timestamp }, (error) => error && this.destroy(error))
    done()
  }
})
