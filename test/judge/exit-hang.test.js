const assert = require('node:assert/strict')
const { it } = require('node:test')
const { judgeSource } = require('../support/judging')

/** Stands in for Node 24, which now and then hangs at this very point. */
const HANG =
  'process.reallyExit = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)'

for (const code of [0, 3]) {
  it(`takes the exit code ${code} from a process that hangs as it exits`, async () => {
    const { trials } = await judgeSource('hello', `${HANG}; process.exitCode = ${code}`)
    assert.deepEqual(trials[0].outcome.recording.ending, { kind: 'exit', code })
  })
}
