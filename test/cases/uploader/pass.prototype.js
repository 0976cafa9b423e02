var Writable = require('readable-stream-2').Writable

function Uploader (api) {
  Writable.call(this, { objectMode: true })
  this.api = api
}
require('util').inherits(Uploader, Writable)

Uploader.prototype._write = function (record, encoding, done) {
  this.api.upload({ timestamp: record.timestamp, event: record.event }, done)
}

module.exports = function (api) {
  return new Uploader(api)
}
