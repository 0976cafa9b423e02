const fs = require('fs')

fs.createReadStream(process.argv[2]).on('data', (chunk) => console.log(chunk.toString()))
