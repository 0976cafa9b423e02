// A verdict must not depend on what else the machine is doing.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { describe, it } = require('node:test')
const { learner } = require('../support/cli')
const { caseFile, judgeSource, labelOf } = require('../support/judging')

it('sixteen copies with a time-out of five seconds pass, all graded at once', async () => {
  const source = readFileSync(caseFile('http-client', 'pass.five-second-limit.mjs'), 'utf8')
  const copies = Array.from({ length: 16 }, (_, at) => [
    `class/l${at}/http-client.mjs`,
    `${source}// ${at}`,
  ])
  const { stdout } = await learner(Object.fromEntries(copies)).run(
    'grade',
    'class',
    '--jobs',
    '16',
    '--exercises',
    'http-client',
    '--json',
  )
  assert.deepEqual(
    JSON.parse(stdout).map(({ passed }) => passed),
    Array(16).fill(true),
  )
})

/** The process gets no turn for three seconds, as on a machine that has none to give. */
const STARVED = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000)'
const post = (options, more = '') => `
  const post = require('http').request(process.argv[2], { method: 'POST', ${options} }, (answer) => answer.pipe(process.stdout))
  ${more}
  process.stdin.pipe(post)
  post.on('socket', (socket) => socket.on('connect', () => setImmediate(() => ${STARVED})))`

const TIME_OUTS = {
  "a signal's": post('signal: AbortSignal.timeout(2500)'),
  "a socket's": post('timeout: 2500', "post.on('timeout', () => process.exit(1))"),
  "a timer's": post('', 'setTimeout(() => process.exit(1), 2500).unref()'),
}

describe('while a process is kept waiting', { concurrency: true }, () => {
  for (const [name, source] of Object.entries(TIME_OUTS))
    it(`${name} time-out does not run`, async () =>
      assert.equal(labelOf(await judgeSource('http-client', source)), 'pass'))
})

it('a long sleep still ends beside a child process', async () => {
  const source = `const child = require('child_process').spawn(process.execPath, ['-e', 'process.stdin.resume()'])
    setTimeout(() => { console.log('beep boop'); child.stdin.end() }, 2500)`
  assert.equal(labelOf(await judgeSource('hello', source)), 'pass')
})
