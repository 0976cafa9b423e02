import concat from 'concat-stream'

process.stdin.pipe(
  concat({ encoding: 'string' }, (text) => {
    process.stdout.write([...text].reverse().join(''))
  }),
)
