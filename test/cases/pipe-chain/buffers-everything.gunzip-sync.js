const fs = require('fs')
const zlib = require('zlib')

process.stdout.write(zlib.gunzipSync(fs.readFileSync(process.argv[2])))
