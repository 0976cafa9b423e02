const { Readable } = require('node:stream')

module.exports = (text) => Readable.from([...text])
