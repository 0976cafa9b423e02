const { Duplex, Writable } = require('stream')

module.exports = (counter) => {
  const counts = {}
  const writable = new Writable({
    objectMode: true,
    write({ country }, _encoding, next) {
      counts[country] = (counts[country] ?? 0) + 1
      next()
    },
  })
  writable.on('end', () => counter.setCounts(counts))
  return Duplex.from({ writable, readable: counter })
}
