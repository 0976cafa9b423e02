const { Transform } = require('node:stream')
const { StringDecoder } = require('node:string_decoder')

const upper = new Transform({
  transform(chunk, _encoding, callback) {
    callback(null, new StringDecoder('utf8').write(chunk).toUpperCase())
  },
})
process.stdin.pipe(upper).pipe(process.stdout)
