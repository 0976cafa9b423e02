const { Readable } = require('stream')

module.exports = (count, now) => new Readable({
  read () {
    for (let i = 0; i < count; i++) this.push(now().toISOString() + '\n')
    this.push(null)
  }
})
