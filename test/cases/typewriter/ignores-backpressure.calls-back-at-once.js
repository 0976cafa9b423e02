const { Writable } = require('stream')

module.exports = (print, wait) => {
  async function type (text) {
    for (const character of text) {
      await wait()
      print(character)
    }
  }
  return new Writable({
    write (chunk, _encoding, done) {
      type(chunk.toString())
      done()
    }
  })
}
