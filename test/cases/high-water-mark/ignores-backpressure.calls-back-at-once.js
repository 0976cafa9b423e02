const { Writable } = require('stream')

module.exports = (limit, consume) =>
  new Writable({
    highWaterMark: limit,
    write(chunk, _encoding, next) {
      consume(chunk, () => {})
      next()
    },
  })
