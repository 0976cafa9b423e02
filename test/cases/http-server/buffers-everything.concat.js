const concat = require('concat-stream')

require('http')
  .createServer((req, res) => req.pipe(concat((body) => res.end(String(body).toUpperCase()))))
  .listen(process.argv[2])
