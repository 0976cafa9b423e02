const { Stream } = require('node:stream')

module.exports = (text) => {
  const stream = new Stream()
  stream.readable = true
  setImmediate(() => {
    for (const letter of text) stream.emit('data', letter)
  })
  return stream
}
