const { Readable } = require('stream')

module.exports = (count, now) => new Readable({
  read () {
    while (count-- > 0) {
      if (!this.push(now().toISOString() + '\n')) break
    }
    this.push(null)
  }
})
