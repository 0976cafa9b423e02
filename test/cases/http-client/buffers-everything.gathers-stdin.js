const concat = require('concat-stream')
const { request } = require('http')

process.stdin.pipe(
  concat((body) => {
    request(process.argv[2], { method: 'POST' }, (answer) => answer.pipe(process.stdout)).end(body)
  }),
)
