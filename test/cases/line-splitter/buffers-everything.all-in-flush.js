const { Transform } = require('node:stream')

module.exports = () => {
  const chunks = []
  return new Transform({
    readableObjectMode: true,
    transform(chunk, _encoding, callback) {
      chunks.push(chunk)
      callback()
    },
    flush(callback) {
      const lines = Buffer.concat(chunks).toString().split(/\r?\n/)
      if (lines.at(-1) === '') lines.pop()
      for (const line of lines) this.push(line)
      callback()
    },
  })
}
