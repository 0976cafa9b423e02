const through2 = require('through2')

module.exports = through2.obj(([name, address, phone], _encoding, next) =>
  next(null, { name, address, phone }),
)
