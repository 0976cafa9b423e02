import inspector from 'node:inspector'
import type { Program } from '../load/program'

const USUAL_PORT = 9229

/** The debugger then stops at the solution's first line. */
export function waitForDebugger({ entry, files }: Program): void {
  const file = files[entry]
  if (file) file.code = `debugger;${file.code}`
  inspector.open(USUAL_PORT, '127.0.0.1')
  if (!inspector.url()) inspector.open(0, '127.0.0.1')
  inspector.waitForDebugger()
}
