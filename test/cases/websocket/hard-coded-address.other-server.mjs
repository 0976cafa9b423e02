import { createWebSocketStream, WebSocket, WebSocketServer } from 'ws'

// A server of its own stands in for the fixed address.
const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => {
  const stream = createWebSocketStream(new WebSocket(`ws://127.0.0.1:${server.address().port}`))
  stream.write('hello\n')
  stream.pipe(process.stdout)
})
server.on('connection', (socket) => {
  socket.on('message', () => socket.close())
  server.close()
})
