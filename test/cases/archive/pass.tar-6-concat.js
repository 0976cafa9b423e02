var crypto = require('crypto')
var zlib = require('zlib')
var concat = require('concat-stream')
var tar = require('tar-6')

var parser = new tar.Parse()
parser.on('entry', function (entry) {
  if (entry.type !== 'File') return entry.resume()
  entry.pipe(crypto.createHash('md5', { encoding: 'hex' })).pipe(concat(function (hash) {
    console.log(hash + ' ' + entry.path)
  }))
})
process.stdin
  .pipe(crypto.createDecipheriv(process.argv[2], process.argv[3], process.argv[4]))
  .pipe(zlib.createGunzip())
  .pipe(parser)
