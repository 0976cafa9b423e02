const through2 = require('through2')

module.exports = () =>
  through2(([name, address, phone], _encoding, next) => next(null, { name, address, phone }))
