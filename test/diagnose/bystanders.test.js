// Programs with one plain mistake, beside something harmless that looks like another.
const assert = require('node:assert/strict')
const { describe, it } = require('node:test')
const { judgeSource, labelOf } = require('../support/judging')

const STREAM = "const { Transform, Writable } = require('stream')\n"
const wrongRows = (more = '') =>
  `module.exports = () => new Transform({ objectMode: true, ${more} transform(row, _, done) { done(null, {}) } })`
const WRONG = "process.stdin.on('data', () => console.log('x'))"

/** what is harmless: [exercise, the program, its label] */
const PROGRAMS = {
  'a demo that reads its arguments': [
    'contacts',
    `${wrongRows()}\nif (require.main === module) { const name = process.argv[2]; console.log(name) }`,
  ],
  'a comment that names argv': [
    'file-pipe',
    '// TODO use argv\nprocess.stdin.pipe(process.stdout)',
    'wrong-argv',
  ],
  'a read option on a Transform': [
    'contacts',
    wrongRows('read(size) { Transform.prototype._read.call(this, size) },'),
  ],
  'a spare finish listener': [
    'classic-events',
    `${WRONG}.on('finish', () => {}).on('end', () => {})`,
  ],
  "a package's own event": [
    'html',
    "process.stdin.setEncoding('utf8').pipe(new (require('parse5-html-rewriting-stream').RewritingStream)()).on('comment', () => {}).on('data', () => console.log('x'))",
  ],
  "another emitter's end": [
    'upper',
    "const bus = new (require('events'))(); bus.emit('end'); process.stdin.pipe(new Transform({ transform(c, _, done) { done(null, 'x') } })).pipe(process.stdout)",
  ],
  'a wait for a stuck stream to drain': [
    'sink',
    "const out = new Writable({ highWaterMark: 1, write() {} })\nfor await (const chunk of process.stdin) if (!out.write(chunk)) await require('events').once(out, 'drain')",
    'callback-not-called',
  ],
  'a file too long to read as a tree': ['classic-events', `${'void 0\n'.repeat(9000)}${WRONG}`],
}

describe('no rule blames', { concurrency: 2 }, () => {
  for (const [name, [id, source, label = 'wrong-output']] of Object.entries(PROGRAMS)) {
    it(name, async () => assert.equal(labelOf(await judgeSource(id, STREAM + source)), label))
  }
})
