import { createWebSocketStream, WebSocket } from 'ws'

const stream = createWebSocketStream(new WebSocket(process.argv[2]), { encoding: 'utf8' })
stream.write('hello\n')
for await (const text of stream) process.stdout.write(text)
