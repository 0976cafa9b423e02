const assert = require('node:assert/strict')
const { describe, it } = require('node:test')
const { judgeSource, labelOf } = require('../support/judging')

const PIPE = 'process.stdin.pipe(process.stdout)'
const UPPER =
  "process.stdin.on('data', (chunk) => process.stdout.write(String(chunk).toUpperCase()))"

/** The exercise, the program, its label and how its plain trial ends. */
const PROGRAMS = {
  'an endless loop': ['hello', 'for (;;);', 'never-exits', 'loop'],
  'a timer left running': [
    'hello',
    "console.log('beep boop'); setInterval(() => {}, 50)",
    'never-exits',
    'silence',
  ],
  'output that trickles for ever': [
    'hello',
    "setInterval(() => console.log('beep'), 100)",
    'never-exits',
    'silence',
  ],
  'a loop that prints': [
    'hello',
    "for (;;) console.log('beep boop'.repeat(20))",
    'too-much-output',
    'flood',
  ],
  'a heap that keeps growing': [
    'hello',
    'const all = []; for (;;) all.push(new Array(1e5).fill(0))',
    'out-of-memory',
    'memory',
  ],
  'Buffers that keep growing': [
    'hello',
    'const all = []; for (;;) all.push(Buffer.alloc(1e6, 1))',
    'out-of-memory',
    'memory',
  ],
  'a stream that is never ended': [
    'on-demand',
    "module.exports = () => new (require('stream').Readable)({ read() {} })",
    'never-ends',
    'stalled',
  ],
  'a response that is never ended': [
    'http-server',
    "require('http').createServer((req, res) => req.on('data', (c) => res.write(String(c).toUpperCase()))).listen(process.argv[2])",
    'never-ends',
    'stalled',
  ],
  'a program that kills itself': [
    'hello',
    'process.kill(process.pid, "SIGKILL")',
    'crashed',
    'signal',
  ],
  'a slow start': ['stdin-pipe', `setTimeout(() => ${PIPE}, 3500)`, 'pass', 'exit'],
  'a blocked start': [
    'upper',
    `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3500); ${UPPER}`,
    'pass',
    'exit',
  ],
  'a timer that is cleared at the end': [
    'stdin-pipe',
    `const timer = setInterval(() => {}, 20); ${PIPE}; process.stdin.on('end', () => clearInterval(timer))`,
    'pass',
    'exit',
  ],
  'a flood of stderr': [
    'hello',
    "console.error('x'.repeat(5e6)); console.log('beep boop')",
    'pass',
    'exit',
  ],
  'a beforeExit listener': [
    'upper',
    `${UPPER}; process.on('beforeExit', () => process.stdin.readableEnded || console.log('!'))`,
    'pass',
    'exit',
  ],
  'stdin opened as a file': [
    'stdin-pipe',
    "require('fs').createReadStream('/dev/stdin').pipe(process.stdout)",
    'pass',
    'exit',
  ],
}

describe('how programs end', { concurrency: true }, () => {
  for (const [name, [id, source, label, ending]] of Object.entries(PROGRAMS)) {
    it(name, async () => {
      const verdict = await judgeSource(id, source)
      assert.deepEqual(
        [labelOf(verdict), verdict.trials[0].outcome.recording.ending.kind],
        [label, ending],
      )
    })
  }
})
