import inspector from 'node:inspector'

const USUAL_PORT = 9229

export function waitForDebugger(): void {
  inspector.open(USUAL_PORT, '127.0.0.1')
  if (!inspector.url()) inspector.open(0, '127.0.0.1')
  inspector.waitForDebugger()
}
