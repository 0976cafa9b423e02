const { Readable } = require('node:stream')

module.exports = (legacy) => {
  const stream = new Readable({ read() {} })
  legacy.on('data', (chunk) => stream.push(chunk))
  legacy.on('end', () => stream.push(null))
  legacy.on('error', (error) => stream.destroy(error))
  return stream
}
