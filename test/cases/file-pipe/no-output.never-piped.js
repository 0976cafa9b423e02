const fs = require('fs')

fs.createReadStream(process.argv[2])
