const { PassThrough } = require('node:stream')

module.exports = (legacy) => {
  const stream = new PassThrough()
  legacy.on('error', () => stream.end())
  return legacy.pipe(stream)
}
