var Writable = require('stream').Writable

var printer = new Writable()
printer.write = function (chunk) {
  console.log('writing: ' + chunk)
  return true
}

process.stdin.pipe(printer)
