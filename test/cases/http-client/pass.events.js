const { hostname, port, pathname } = new URL(process.argv[2])

const post = require('http').request({ hostname, port, path: pathname, method: 'post' })
post.on('response', (response) => response.on('data', (chunk) => process.stdout.write(chunk)))
process.stdin.on('data', (chunk) => post.write(chunk)).on('end', () => post.end())
