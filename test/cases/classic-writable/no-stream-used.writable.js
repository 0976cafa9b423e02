const { Writable } = require('node:stream')

module.exports = (report) => {
  let total = 0
  return new Writable({
    write(chunk, _encoding, callback) {
      total += chunk.length
      callback()
    },
  }).on('finish', () => report(total))
}
