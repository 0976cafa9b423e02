// What `explain` preloads into a program. It watches, and steers nothing: Node loads and runs the
// program as it always does.
import { isMainThread } from 'node:worker_threads'

// Children and workers are started with these, and must run unwatched.
const flag = process.execArgv.indexOf(__filename) - 1
if (flag >= 0) process.execArgv.splice(0, flag + 2)
delete require.cache[__filename]

if (isMainThread) {
  const { start }: typeof import('./explain-start') = require('./explain-start')
  start()
}
