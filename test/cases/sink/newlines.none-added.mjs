import { Writable } from 'node:stream'

process.stdin.pipe(new Writable({
  write (chunk, _encoding, done) {
    process.stdout.write(`writing: ${chunk}`)
    done()
  }
}))
