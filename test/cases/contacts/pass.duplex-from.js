const { Duplex } = require('node:stream')

module.exports = () =>
  Duplex.from(async function* (rows) {
    for await (const [name, address, phone] of rows) yield { name, address, phone }
  })
