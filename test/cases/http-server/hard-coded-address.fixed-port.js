require('http')
  .createServer((req, res) => req.map((chunk) => String(chunk).toUpperCase()).pipe(res))
  .listen(8000)
