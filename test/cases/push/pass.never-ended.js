var Readable = require('readable-stream-2').Readable

var source = new Readable()
source._read = function () {}
source.push(process.argv[2])
source.pipe(process.stdout)
