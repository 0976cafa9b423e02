const { Readable } = require('stream')

module.exports = (count, now) => new Readable({
  read () {
    if (count-- > 0) this.push(now().toISOString() + '\n')
  }
})
