const { Readable, Transform } = require('node:stream')

module.exports = (readable) => {
  const upper = new Transform({
    transform: (chunk, _encoding, done) => done(null, chunk.toString().toUpperCase()),
  })
  return Readable.toWeb(readable.setEncoding('utf8').pipe(upper))
}
