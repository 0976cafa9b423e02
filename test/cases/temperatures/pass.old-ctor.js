const through2 = require('through2-3')

module.exports = through2.ctor({ objectMode: true }, function (reading, _encoding, next) {
  if (reading.unit === 'F') reading.temp = (reading.temp - 32) * (5 / 9)
  reading.unit = 'C'
  this.push(reading)
  next()
})
