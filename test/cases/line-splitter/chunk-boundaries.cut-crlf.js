const { Transform } = require('node:stream')
const { StringDecoder } = require('node:string_decoder')

module.exports = () => {
  const decoder = new StringDecoder()
  let rest = ''
  return new Transform({
    readableObjectMode: true,
    transform(chunk, _encoding, callback) {
      const lines = decoder.write(chunk).split(/\r?\n/)
      lines[0] = rest + lines[0]
      rest = lines.pop()
      for (const line of lines) this.push(line)
      callback()
    },
    flush(callback) {
      if (rest) this.push(rest)
      callback()
    },
  })
}
