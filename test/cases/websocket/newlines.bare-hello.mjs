import { createWebSocketStream, WebSocket } from 'ws'

const stream = createWebSocketStream(new WebSocket(process.argv[2]))
stream.write('hello')
stream.pipe(process.stdout)
