const duplexer = require('duplexer2')
const through = require('through2-4')

module.exports = (counter) => {
  const counts = {}
  const tally = through.obj(({ country }, _encoding, next) => {
    counts[country] = (counts[country] ?? 0) + 1
    next()
  })
  tally.on('finish', () => counter.setCounts(counts))
  return duplexer(tally, counter)
}
