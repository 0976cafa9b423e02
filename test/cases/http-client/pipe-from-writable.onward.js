const { request } = require('http')

process.stdin.pipe(request(process.argv[2], { method: 'POST' })).pipe(process.stdout)
