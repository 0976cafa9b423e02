const { Readable } = require('stream')

new Readable({
  read () {
    this.push(process.argv[2])
  }
}).pipe(process.stdout)
