var Writable = require('readable-stream-2').Writable

module.exports = function (print, wait) {
  var stream = new Writable({ decodeStrings: false })
  stream._write = function type (text, encoding, done) {
    if (text.length === 0) return done()
    wait().then(function () {
      print(String(text)[0])
      type(text.slice(1), encoding, done)
    })
  }
  return stream
}
