var through = require('through')

function write(chunk) {
  this.queue(chunk.toString().toUpperCase())
}

require('http')
  .createServer((req, res) => {
    if (req.method !== 'POST') return res.end('POST only\n')
    req.pipe(through(write)).pipe(res)
  })
  .listen(process.argv[2])
