// For each rule: a program with the mistake, and one that only looks as if it had it.
const assert = require('node:assert/strict')
const { describe, it } = require('node:test')
const { judgeSource, labelOf } = require('../support/judging')

const STREAM = "const { Readable, Writable, Transform, pipeline } = require('stream')\n"
const stage = (options) => `process.stdin.pipe(new Transform({ ${options} })).pipe(process.stdout)`
const transform = (body) =>
  stage(`transform(chunk, _, done) { const up = String(chunk).toUpperCase(); ${body} }`)
const server = (handler, port = 'process.argv[2]') =>
  `require('http').createServer(${handler}).listen(${port})`
const SHOUT =
  'new Transform({ transform(chunk, _, done) { done(null, String(chunk).toUpperCase()) } })'
const splitter = (flush) => `module.exports = () => {
  const decoder = new (require('string_decoder').StringDecoder)(); let rest = ''
  return new Transform({ readableObjectMode: true, ${flush} transform(chunk, _, done) {
    const lines = (rest + decoder.write(chunk)).split(/\\r?\\n/); rest = lines.pop()
    for (const line of lines) this.push(line); done() } }) }`
const drain = (ending) => `const { once } = require('events')
  module.exports = async (lines, sink) => {
    for (const line of lines) if (!sink.write(line)) await once(sink, 'drain'); ${ending} }`
const stamps = (read) => `module.exports = (count, now) => new Readable({ read() { ${read} } })`
const STAMP = "this.push(now().toISOString() + '\\n')"
const uploader = (body) => `module.exports = (api) => new Writable({ objectMode: true,
  write({ event, timestamp }, _, done) { api.upload({ event, timestamp }, ${body}) } })`

/** id: [exercise, the mistake, the near miss, the near miss's own label] */
const RULES = {
  'syntax-error': ['hello', 'console.log("beep boop"', 'JSON.parse("{")', 'crashed'],
  'module-not-found': [
    'hello',
    "require('thruogh2')",
    'throw new Error("Cannot find module \'x\'")',
    'crashed',
  ],
  'wrong-export': [
    'on-demand',
    'exports.stamps = () => {}',
    'module.exports = () => missing()',
    'crashed',
  ],
  'no-output': ['hello', "console.error('beep boop')", "console.log('beep')", 'wrong-output'],
  'no-stream-used': [
    'push',
    'process.stdout.write(process.argv[2]); Readable.from([process.argv[2]]).resume()',
    "Readable.from([process.argv[2]]).on('data', (text) => process.stdout.write(text))",
    'pass',
  ],
  'callback-not-called': [
    'upper',
    transform('this.push(up)'),
    stage('transform(chunk, _, done) { done(null, chunk) }, flush() {}'),
    'wrong-output',
  ],
  'callback-called-twice': [
    'upper',
    transform('done(null, up); done()'),
    transform('this.push(up); done(null, up)'),
    'wrong-output',
  ],
  'arrow-this': [
    'upper',
    stage('transform: (chunk) => this.push(chunk)'),
    transform('this.lines.push(up)'),
    'crashed',
  ],
  'read-not-implemented': [
    'push',
    'new Readable().pipe(process.stdout)',
    'new Readable({ read() {} }).pipe(process.stdout)',
    'no-output',
  ],
  'write-not-implemented': [
    'sink',
    'process.stdin.pipe(new Writable())',
    'process.stdin.pipe(new Writable({ write: (c, _, done) => done() }))',
    'no-output',
  ],
  'object-mode-missing': [
    'upper',
    transform('done(null, { up })'),
    'process.stdout.write(undefined)',
    'crashed',
  ],
  'pipe-from-writable': [
    'upper',
    'new Writable().pipe(process.stdout)',
    "'text'.pipe(process.stdout)",
    'crashed',
  ],
  'write-after-end': [
    'upper',
    `const shout = ${SHOUT}; shout.pipe(process.stdout); process.stdin.on('data', (chunk) => shout.write(chunk)); shout.end()`,
    `const shout = ${SHOUT}; shout.pipe(process.stdout); shout.end('x')`,
    'wrong-output',
  ],
  'shared-stream': [
    'http-server',
    `const shout = ${SHOUT}; ${server('(req, res) => req.pipe(shout).pipe(res)')}`,
    server('(req, res) => req.pipe(new (require("stream").PassThrough)()).pipe(res)'),
    'wrong-output',
  ],
  'end-on-writable': [
    'drain',
    drain("await once(sink.end(), 'end')"),
    drain("await once(sink, 'finish')"),
    'never-ends',
  ],
  'never-ends': [
    'on-demand',
    stamps(`if (count-- > 0) ${STAMP}`),
    stamps(`count-- > 1 ? ${STAMP} : this.push(null)`),
    'wrong-output',
  ],
  'chunk-boundaries': [
    'concat',
    "process.stdin.on('data', (chunk) => process.stdout.write(chunk.reverse()))",
    'process.stdin.pipe(process.stdout)',
    'wrong-output',
  ],
  'split-character': [
    'utf8',
    transform('done(null, up)'),
    transform("done(null, up.replace(/[^ -~\\n]/g, '\\uFFFD'))"),
    'wrong-output',
  ],
  'missing-flush': [
    'line-splitter',
    splitter(''),
    splitter("flush(done) { done(null, rest + '!') },"),
    'wrong-output',
  ],
  'buffers-everything': [
    'upper',
    "process.stdout.write(require('fs').readFileSync(0, 'utf8').toUpperCase())",
    transform('setTimeout(done, 30, null, up)'),
    'pass',
  ],
  'ignores-backpressure': [
    'stdin-pipe',
    "process.stdin.on('data', (chunk) => process.stdout.write(chunk))",
    "process.stdin.on('data', (chunk) => { process.stdin.pause(); process.stdout.write(chunk, () => process.stdin.resume()) })",
    'pass',
  ],
  'reads-ahead': [
    'on-demand',
    stamps(`while (count-- > 0) ${STAMP}; this.push(null)`),
    stamps(`while (count > 0) { count--; if (!${STAMP}) return } this.push(null)`),
    'pass',
  ],
  'async-data-handler': [
    'stdin-pipe',
    "process.stdin.on('data', async (chunk) => { await new Promise((done) => process.stdout.write(chunk, done)) })",
    "process.stdin.on('data', async (chunk) => process.stdout.write(String(chunk).toUpperCase()))",
    'wrong-output',
  ],
  'error-swallowed': [
    'uploader',
    uploader('() => done()'),
    uploader("(cause) => done(cause && new Error('upload', { cause }))"),
    'pass',
  ],
  'stream-leaked': [
    'pipeline-errors',
    "module.exports = (...all) => new Promise((ok, fail) => all.map((s) => s.on('error', fail)).reduce((a, b) => a.pipe(b)).on('finish', ok))",
    "module.exports = (a, b, c) => new Promise((ok) => a.pipe(b).pipe(c).on('finish', ok))",
    'crashed',
  ],
  'early-exit': [
    'upper',
    `${transform('done(null, up)')}; process.exit()`,
    "console.log('x'); process.exit()",
    'wrong-output',
  ],
  newlines: [
    'upper',
    transform("done(null, up + '\\n')"),
    transform("done(null, up.replace('\\n', ' '))"),
    'wrong-output',
  ],
  'debug-output': [
    'hello',
    "console.log('start')\nconsole.log('beep boop')",
    "console.log('start')\nconsole.log('beep')",
    'wrong-output',
  ],
  'hard-coded-address': ['http-server', server('() => {}', 8000), server('() => {}'), 'no-output'],
  'web-stream-mixup': [
    'upper',
    'process.stdin.pipeThrough(new TextDecoderStream())',
    'new TransformStream(); process.stdin.pip()',
    'crashed',
  ],
  'too-much-output': [
    'push',
    'new Readable({ read() { this.push(process.argv[2]) } }).pipe(process.stdout)',
    "console.log('x'.repeat(5e5))",
    'wrong-output',
  ],
  'never-exits': [
    'hello',
    "console.log('beep boop'); require('net').createServer().listen(0, '127.0.0.1')",
    "setTimeout(console.log, 300, 'beep boop')",
    'pass',
  ],
  'out-of-memory': [
    'hello',
    'const all = []; for (;;) all.push(Buffer.alloc(1e7, 1))',
    "Buffer.alloc(5e7, 1); console.log('beep boop')",
    'pass',
  ],
}

describe('a rule names its mistake, and not a near miss', { concurrency: 2 }, () => {
  for (const [id, [exercise, mistake, nearMiss, nearLabel]] of Object.entries(RULES)) {
    it(id, async () => {
      assert.equal(labelOf(await judgeSource(exercise, STREAM + mistake)), id)
      const verdict = await judgeSource(exercise, STREAM + nearMiss)
      assert.equal(labelOf(verdict), nearLabel)
      assert.ok(verdict.diagnoses.every((diagnosis) => diagnosis.id !== id))
    })
  }
})
