const through2 = require('through2')

const defaults = { objectMode: true }
module.exports = (options) =>
  through2(Object.assign(defaults, options), ({ station, temp, unit }, _encoding, next) =>
    next(null, { station, temp: unit === 'F' ? (temp - 32) / 1.8 : temp, unit: 'C' }),
  )
