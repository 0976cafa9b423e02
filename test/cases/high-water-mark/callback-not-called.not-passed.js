const { Writable } = require('stream')

module.exports = (limit, consume) =>
  new Writable({ highWaterMark: limit, write: (chunk) => void consume(chunk) })
