const { Writable } = require('stream')

process.stdin.pipe(new Writable({
  write (chunk, _encoding, done) {
    console.log(`writing: ${chunk}`)
    done()
  }
})).pipe(process.stdout)
