const through2 = require('through2')

module.exports = () =>
  through2.obj(({ station, temp, unit }, _encoding, next) =>
    next(null, { station, temp: unit === 'F' ? (temp - 32) / 1.8 : temp, unit: 'C' }),
  )
