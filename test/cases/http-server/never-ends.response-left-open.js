require('http')
  .createServer((req, res) => req.on('data', (chunk) => res.write(String(chunk).toUpperCase())))
  .listen(process.argv[2])
