// The pieces that the examples are made of. Each example runs with node:stream's classes imported.
const { readFileSync } = require('node:fs')
const { findEntry } = require('../../dist/src/course/course')
const { sourceFor } = require('../../dist/src/course/sources')
const { caseFile } = require('../support/judging')

const IMPORTS =
  "const { Duplex, PassThrough, Readable, Transform, Writable, pipeline } = require('stream')\n"
const STDIO = 'const { stdin, stdout } = process;'
const SHOUT =
  'new Transform({ transform(chunk, _, done) { done(null, String(chunk).toUpperCase()) } })'
const FILE =
  "const zlib = require('zlib'); const file = require('fs').createReadStream(process.argv[2]);"
const STAMP = "this.push(now().toISOString() + '\\n')"
const ANSWER = "req.on('response', (res) => res.pipe(stdout));"

const stage = (options) => `process.stdin.pipe(new Transform({ ${options} })).pipe(process.stdout)`
const transform = (body) => stage(`transform(chunk, _, done) { ${body} }`)
const withUpper = (body) => transform(`const up = String(chunk).toUpperCase(); ${body}`)
const server = (handler, port = 'process.argv[2]') =>
  `require('http').createServer(${handler}).listen(${port})`
const splitter = (flush) => `module.exports = () => {
  const decoder = new (require('string_decoder').StringDecoder)(); let rest = ''
  return new Transform({ readableObjectMode: true, ${flush} transform(chunk, _, done) {
    const lines = (rest + decoder.write(chunk)).split(/\\r?\\n/); rest = lines.pop()
    for (const line of lines) this.push(line); done() } }) }`
const drain = (body) =>
  `const { once } = require('events'); module.exports = async (lines, sink) => { ${body} }`
const drained = (ending) =>
  drain(`for (const line of lines) if (!sink.write(line)) await once(sink, 'drain'); ${ending}`)
const stamps = (read) => `module.exports = (count, now) => new Readable({ read() { ${read} } })`
const uploader = (body) => `module.exports = (api) => new Writable({ objectMode: true,
  write({ event, timestamp }, _, done) { api.upload({ event, timestamp }, ${body}) } })`
const copy = (rest) =>
  `module.exports = (source, sink) => { source.on('data', (chunk) => sink.write(chunk) || source.pause()); ${rest} }`
const rows = (make) => `module.exports = () => ${make}`
const web = (body) =>
  `module.exports = (input) => Readable.toWeb(input).pipeThrough(new TextDecoderStream()).pipeThrough(new TransformStream({ ${body} }))`
const post = (rest) =>
  `${STDIO} const req = require('http').request(process.argv[2], { method: 'POST' }); ${rest}`
const joined = (first) =>
  `module.exports = (...all) => new Promise((ok) => { ${first} all.reduce((a, b) => a.pipe(b)).on('finish', ok) })`
const spawned = (body) =>
  `${STDIO} module.exports = (...args) => { const child = require('child_process').spawn(...args); ${body} }`

// Whole files, for an example that has `isWhole`.
const caseText = (id, name) => readFileSync(caseFile(id, name), 'utf8')
const starter = (id) => sourceFor(findEntry(id), 'starter', 'solution.js')
const reference = (id) => sourceFor(findEntry(id), 'solution', 'solution.js')

module.exports = {
  ANSWER,
  FILE,
  IMPORTS,
  SHOUT,
  STAMP,
  STDIO,
  caseText,
  copy,
  drain,
  drained,
  joined,
  post,
  reference,
  rows,
  server,
  spawned,
  splitter,
  stage,
  stamps,
  starter,
  transform,
  uploader,
  web,
  withUpper,
}
