const { PassThrough } = require('node:stream')

module.exports = (legacy) => {
  const stream = new PassThrough()
  legacy.on('error', (error) => stream.destroy(error))
  return legacy.pipe(stream)
}
