var duplexer = require('duplexer2')
var through = require('through2-3')

module.exports = (counter) => {
  var seen = {}
  var tally = through.obj((boat, _encoding, next) => {
    seen[boat.country] = (seen[boat.country] || 0) + 1
    next()
  })
  tally.on('finish', () => counter.setCounts(seen))
  return duplexer({ objectMode: true }, tally, counter)
}
