const { Transform } = require('node:stream')

class Lines extends Transform {
  held = Buffer.alloc(0)
  _transform(chunk, _encoding, done) {
    this.held = Buffer.concat([this.held, chunk])
    for (let at = this.held.indexOf(10); at >= 0; at = this.held.indexOf(10)) {
      this.push(this.held.toString('utf8', 0, at).replace(/\r$/, ''))
      this.held = this.held.subarray(at + 1)
    }
    done()
  }
  _flush(done) {
    done(null, this.held.length > 0 ? this.held.toString() : undefined)
  }
}
module.exports = () => new Lines({ readableObjectMode: true })
