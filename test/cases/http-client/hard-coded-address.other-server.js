const { createServer, request } = require('http')

// A server of its own stands in for the fixed address.
const server = createServer((req, res) => req.pipe(res)).listen(0, '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}`
  const post = request(url, { method: 'POST', agent: false }, (response) => {
    response.on('end', () => server.close()).pipe(process.stdout)
  })
  process.stdin.pipe(post)
})
