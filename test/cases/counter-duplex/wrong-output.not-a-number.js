const { Duplex, Writable } = require('stream')

module.exports = (counter) => {
  const counts = {}
  const writable = new Writable({
    objectMode: true,
    write({ country }, _encoding, next) {
      counts[country]++
      next()
    },
  })
  writable.on('finish', () => counter.setCounts(counts))
  return Duplex.from({ writable, readable: counter })
}
