const { Readable } = require('stream')

module.exports = (count, now) => new Readable({
  read () {
    this.push(now().toISOString() + '\n')
    if (--count === 0) this.push(null)
  }
})
