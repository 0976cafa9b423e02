var through = require('through')

var text = ''
process.stdin.pipe(through(function (chunk) {
  text += chunk
}, function () {
  this.queue(text.split('').reverse().join(''))
  this.queue(null)
})).pipe(process.stdout)
