var crypto = require('crypto')
var through = require('through')
var tar = require('tar-6')

var parser = new tar.Parse()
parser.on('entry', function (entry) {
  if (entry.type !== 'File') return entry.resume()
  entry
    .pipe(crypto.createHash('md5', { encoding: 'hex' }))
    .pipe(through(null, function () { this.queue(' ' + entry.path + '\n') }))
    .pipe(process.stdout)
})
process.stdin
  .pipe(crypto.createDecipheriv(process.argv[2], process.argv[3], process.argv[4]))
  .pipe(parser)
