const { Stream } = require('node:stream')

module.exports = (report) => {
  const stream = new Stream()
  let total = 0
  stream.writable = true
  stream.write = (chunk) => {
    total += chunk.length
  }
  stream.end = (chunk) => report(total + (chunk?.length ?? 0))
  stream.destroy = () => {
    stream.writable = false
  }
  return stream
}
