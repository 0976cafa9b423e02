const { Transform } = require('node:stream')

class Parser extends Transform {
  line = 0
  _transform(chunk, _encoding, callback) {
    this.line++
    try {
      this.push(JSON.parse(chunk))
      callback()
    } catch (error) {
      this.destroy(new SyntaxError(`${this.line}: ${error.message}`))
    }
  }
}
module.exports = () => new Parser({ readableObjectMode: true })
