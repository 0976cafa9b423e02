const through = require('through')

const upper = through(function (buffer) {
  this.queue(buffer.toString().toUpperCase())
})
process.stdin.pipe(upper).pipe(process.stdout)
