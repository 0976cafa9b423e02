var Writable = require('readable-stream-2').Writable
var inherits = require('util').inherits

function Printer () {
  Writable.call(this)
}
inherits(Printer, Writable)

Printer.prototype._write = function (chunk, encoding, next) {
  process.stdout.write('writing: ' + chunk + '\n', next)
}

process.stdin.pipe(new Printer())
