const { inherits } = require('util')
const { Writable } = require('readable-stream-2')

function Throttle(limit, consume) {
  Writable.call(this, { highWaterMark: limit })
  this.consume = consume
}
inherits(Throttle, Writable)
Throttle.prototype._write = function (chunk, _encoding, next) {
  this.consume(chunk, next)
}

module.exports = (limit, consume) => new Throttle(limit, consume)
