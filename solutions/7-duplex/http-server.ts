import { createServer } from 'node:http'
import { Transform } from 'node:stream'

function upperCase(): Transform {
  return new Transform({
    transform(chunk: Buffer, _encoding, callback) {
      callback(null, chunk.toString().toUpperCase())
    },
  })
}

const server = createServer((request, response) => {
  if (request.method === 'POST') {
    request.pipe(upperCase()).pipe(response)
  } else {
    response.writeHead(405, { allow: 'POST' }).end()
  }
})

server.listen(Number(process.argv[2]))
