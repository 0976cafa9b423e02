const { request } = require('http')

const post = request(process.argv[2], { method: 'POST' }, (answer) => answer.pipe(process.stdout))
process.stdin.on('data', (chunk) => post.write(chunk))
