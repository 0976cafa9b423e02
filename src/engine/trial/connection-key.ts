import type { Socket } from 'node:net'

/** Names a TCP connection. Both of its ends give the same name. */
export function connectionKey(socket: Socket): string {
  return [socket.localPort, socket.remotePort].sort().join('-')
}
