const assert = require('node:assert/strict')
const { describe, it } = require('node:test')
const { judgeSource, labelOf } = require('../support/judging')

const COPY = 'process.stdin.pipe(process.stdout)'
const hello = (code) => `const say = () => console.log('beep boop')\n${code}`
const drain = (wait, before = '', after = '') => `
  import { once } from 'node:events'
  import { setTimeout as sleep, scheduler } from 'node:timers/promises'
  export default async (lines, sink) => {
    ${before}
    for (const line of lines) if (!sink.write(line)) ${wait}
    await once(sink.end(), 'finish')
    ${after}
  }`
const POLL = 'while (sink.writableNeedDrain) await sleep(20)'

/** [what the solution does, exercise, source, verdict] */
const SOLUTIONS = [
  [
    'sleeps for longer than a trial may last, between its lines',
    'on-demand',
    `const { Readable } = require('stream')
     module.exports = (count, now) => new Readable({ read() {
       setTimeout(() => this.push(count-- > 0 ? now().toISOString() + '\\n' : null), 10)
     } })`,
    'pass',
  ],
  [
    'polls under a time-out that is shorter than all its stalls together',
    'drain',
    drain(
      POLL,
      "const limit = setTimeout(() => { throw new Error('late') }, 5000)",
      'clearTimeout(limit)',
    ),
    'pass',
  ],
  [
    'sleeps instead of waiting',
    'drain',
    drain('await scheduler.wait(2000)'),
    'ignores-backpressure',
  ],
  [
    'has a time-out while real input is on its way',
    'stdin-pipe',
    `const limit = setTimeout(() => process.exit(1), 3000)
     const ticks = setInterval(() => limit.hasRef(), 50)
     ${COPY}
     process.stdin.on('end', () => { clearTimeout(+limit); clearInterval(ticks) })`,
    'pass',
  ],
  [
    'takes a quiet spell for the end of its input',
    'concat',
    `let text = ''
     const print = setTimeout(() => { console.log([...text].reverse().join('')); process.exit() }, 500)
     process.stdin.on('data', (chunk) => { text += chunk; print.refresh() })`,
    'early-exit',
  ],
  ['leaves a timer running', 'hello', hello('say(); setInterval(() => {}, 100)'), 'never-exits'],
  ["leaves an unref'd timer", 'hello', hello('say(); setTimeout(say, 5).unref()'), 'pass'],
  [
    'reads the time of day after a sleep',
    'hello',
    hello(`const times = () => [Date.now(), +new Date(), performance.now()]
      const before = times()
      setTimeout(() => times().every((time, at) => time - before[at] >= 4999) && say(), 5000)`),
    'pass',
  ],
  [
    'has its timers fire in order, with their arguments',
    'hello',
    `setTimeout(process.stdout.write.bind(process.stdout), 30, 'boop')
     require('util').promisify(setTimeout)(20, ' ').then((text) => process.stdout.write(text))
     require('timers').setTimeout(() => process.stdout.write('beep'), 10)`,
    'pass',
  ],
  [
    'aborts a sleep',
    'hello',
    hello(`const stop = new AbortController()
      setTimeout(() => stop.abort(), 10)
      require('timers/promises').setTimeout(60000, 0, { signal: stop.signal })
        .catch(({ name }) => name === 'AbortError' && say())`),
    'pass',
  ],
  [
    'sets a timer going again after it has fired, and clears it by its id',
    'hello',
    hello(`let count = 0
      const timer = setTimeout(() => ++count < 3 ? timer.refresh() : say(), 5)
      clearTimeout(String(setTimeout(say, 1)))`),
    'pass',
  ],
  [
    'has a worker at work while a timer is pending',
    'stdin-pipe',
    `const ticks = setInterval(() => {}, 1000)
     const worker = new (require('worker_threads').Worker)('setInterval(() => {}, 1e6)', { eval: true })
     ${COPY}
     process.stdin.on('end', () => { clearInterval(ticks); worker.terminate() })`,
    'pass',
  ],
  [
    'spins until a timer fires',
    'hello',
    hello(`let fired = false
      setTimeout(() => { fired = true }, 20)
      const spin = () => (fired ? say() : setImmediate(spin))
      spin()`),
    'pass',
  ],
]

describe('on the clock, a solution that', { concurrency: 2 }, () => {
  for (const [does, id, source, expected] of SOLUTIONS)
    it(`${does} gets ${expected}`, async () =>
      assert.equal(labelOf(await judgeSource(id, source)), expected))
})
