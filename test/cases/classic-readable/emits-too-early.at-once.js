const { Stream } = require('node:stream')

module.exports = (text) => {
  const stream = new Stream()
  stream.readable = true
  for (const letter of text) stream.emit('data', letter)
  stream.emit('end')
  return stream
}
