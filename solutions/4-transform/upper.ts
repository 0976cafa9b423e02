import through2 from 'through2'

const upper = through2((chunk: Buffer, _encoding, callback) => {
  callback(null, chunk.toString().toUpperCase())
})

process.stdin.pipe(upper).pipe(process.stdout)
