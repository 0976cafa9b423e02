const { Writable } = require('stream')

module.exports = (print, wait) => new Writable({
  async write (chunk) {
    for (const character of chunk.toString()) {
      await wait()
      print(character)
    }
  }
})
