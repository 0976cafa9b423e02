const { spawnSync } = require('child_process')
const { Transform } = require('stream')

module.exports = (command, args) => {
  const chunks = []
  return new Transform({
    transform(chunk, _encoding, next) {
      chunks.push(chunk)
      next()
    },
    flush: (done) => done(null, spawnSync(command, args, { input: Buffer.concat(chunks) }).stdout),
  })
}
