import { Writable } from 'node:stream'

const sink = new Writable({
  write(chunk: Buffer, _encoding, callback) {
    console.log(`writing: ${chunk}`)
    callback()
  },
})

process.stdin.pipe(sink)
