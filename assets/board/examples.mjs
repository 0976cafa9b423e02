// For each diagnosis that has a typical shape: the lines of the mistake, and what to write instead.
// They serve every language, so their comments hold only values. The words are under `teaching`.
// `EXERCISE:DIAGNOSIS` is for an exercise that the general example does not fit.
/** @type {Record<string, { wrong: string[], right: string[] }>} */
export const EXAMPLES = {
  'arrow-this': {
    wrong: ['new Readable({', '  read: () => {', '    this.push(next())', '  },', '})'],
    right: ['new Readable({', '  read() {', '    this.push(next())', '  },', '})'],
  },
  'async-data-handler': {
    wrong: ["source.on('data', async (row) => {", '  await save(row)', '})'],
    right: ['for await (const row of source) {', '  await save(row)', '}'],
  },
  'buffers-everything': {
    wrong: ['const all = await readFile(path)', 'sink.end(all)'],
    right: ['const source = createReadStream(path)', 'await pipeline(source, sink)'],
  },
  'bytes-as-text': {
    wrong: ["createReadStream(path, 'utf8')", '  .pipe(createGunzip())'],
    right: ['createReadStream(path)', '  .pipe(createGunzip())', "  .setEncoding('utf8')"],
  },
  'callback-called-twice': {
    wrong: ['for (const part of parts) {', '  callback(null, part)', '}'],
    right: ['for (const part of parts) {', '  this.push(part)', '}', 'callback()'],
  },
  'callback-not-called': {
    wrong: ['if (!isWanted(row)) return', 'callback(null, row)'],
    right: ['if (!isWanted(row)) return callback()', 'callback(null, row)'],
  },
  'chunk-boundaries': {
    wrong: [
      "// 'red,gr' + 'een,blue,'",
      "const items = chunk.split(',')",
      "// 'red' 'gr' 'een' 'blue'",
    ],
    right: [
      "// 'red,gr' + 'een,blue,'",
      "const items = (rest + chunk).split(',')",
      'rest = items.pop()',
      "// 'red' 'green' 'blue'",
    ],
  },
  'debug-output': {
    wrong: ["console.log('got', chunk)"],
    right: ["console.error('got', chunk)"],
  },
  'early-exit': {
    wrong: ['source.pipe(process.stdout)', 'process.exit(0)'],
    right: ['source.pipe(process.stdout)'],
  },
  'emits-too-early': {
    wrong: ["stream.emit('data', first)", 'return stream'],
    right: ['process.nextTick(() => {', "  stream.emit('data', first)", '})', 'return stream'],
  },
  'end-on-writable': {
    wrong: ["sink.on('end', done)", 'sink.end()'],
    right: ["sink.on('finish', done)", 'sink.end()'],
  },
  'error-swallowed': {
    wrong: ['save(row, (error) => {', '  callback()', '})'],
    right: ['save(row, (error) => {', '  callback(error)', '})'],
  },
  'event-never-fires': {
    wrong: ["source.on('finish', report)"],
    right: ["source.on('end', report)"],
  },
  'function-or-result': {
    wrong: ['source.pipe(createGzip)', "source.on('end', report())"],
    right: ['source.pipe(createGzip())', "source.on('end', report)"],
  },
  'hard-coded-address': {
    wrong: ['server.listen(8000)'],
    right: ['server.listen(Number(process.argv[2]))'],
  },
  'hello:no-output': {
    wrong: ["const greeting = 'good morning'"],
    right: ["const greeting = 'good morning'", 'console.log(greeting)'],
  },
  'ignores-backpressure': {
    wrong: ['for (const row of rows) {', '  sink.write(row)', '}'],
    right: [
      'for (const row of rows) {',
      '  if (!sink.write(row))',
      "    await once(sink, 'drain')",
      '}',
    ],
  },
  'input-unchanged': {
    wrong: ['source.pipe(change)', 'source.pipe(sink)'],
    right: ['source.pipe(change).pipe(sink)'],
  },
  'listener-repeated': {
    wrong: [
      "source.on('data', (chunk) => {",
      '  size += chunk.length',
      "  source.on('end', report)",
      '})',
    ],
    right: [
      "source.on('data', (chunk) => {",
      '  size += chunk.length',
      '})',
      "source.on('end', report)",
    ],
  },
  'missing-flush': {
    wrong: ['new Transform({ transform })'],
    right: [
      'new Transform({',
      '  transform,',
      '  flush(callback) {',
      '    if (rest) this.push(rest)',
      '    callback()',
      '  },',
      '})',
    ],
  },
  'missing-new': {
    wrong: ['class Meter extends Transform {}', 'source.pipe(Meter())'],
    right: ['class Meter extends Transform {}', 'source.pipe(new Meter())'],
  },
  'module-not-found': {
    wrong: ["require('node:streams')", "require('parser.js')"],
    right: ["require('node:stream')", "require('./parser.js')"],
  },
  'never-ends': {
    wrong: ["source.push('last')"],
    right: ["source.push('last')", 'source.push(null)'],
  },
  'never-exits': {
    wrong: ['setInterval(tick, 100)'],
    right: [
      'const timer = setInterval(tick, 100)',
      "source.on('end', () => {",
      '  clearInterval(timer)',
      '})',
    ],
  },
  'never-read': {
    wrong: ['source.pipe(meter)', "meter.on('end', report)"],
    right: ['source.pipe(meter).resume()', "meter.on('end', report)"],
  },
  newlines: {
    wrong: ["sink.write('one')", "sink.write('two')", '// onetwo'],
    right: ["sink.write('one\\n')", "sink.write('two\\n')", '// one', '// two'],
  },
  'no-output': {
    wrong: ['source.pipe(filter)'],
    right: ['source.pipe(filter)', '  .pipe(process.stdout)'],
  },
  'not-a-stream': {
    wrong: ["source.pipe('copy.txt')"],
    right: ['source.pipe(', "  createWriteStream('copy.txt'),", ')'],
  },
  'not-batched': {
    wrong: ['new Writable({ write })', '// write(a), write(b), write(c)'],
    right: ['new Writable({ write, writev })', '// write(a), writev([b, c])'],
  },
  'object-mode-missing': {
    wrong: ['const rows = new Readable({ read })', 'rows.push({ id: 1 })'],
    right: [
      'const rows = new Readable({',
      '  read,',
      '  objectMode: true,',
      '})',
      'rows.push({ id: 1 })',
    ],
  },
  'out-of-memory': {
    wrong: [
      'const all = []',
      'for await (const n of numbers)',
      '  all.push(n)',
      'console.log(all.length)',
    ],
    right: ['let count = 0', 'for await (const n of numbers)', '  count++', 'console.log(count)'],
  },
  'pipe-from-writable': {
    wrong: ['source', '  .pipe(concat(summarise))', '  .pipe(process.stdout)'],
    right: ['source.pipe(concat((all) => {', '  console.log(summarise(all))', '}))'],
  },
  'read-not-implemented': {
    wrong: ['const source = new Readable()'],
    right: ['const source = new Readable({', '  read() {},', '})'],
  },
  'reads-ahead': {
    wrong: ['function read() {', '  while (hasMore()) this.push(next())', '  this.push(null)', '}'],
    right: ['function read() {', '  this.push(hasMore() ? next() : null)', '}'],
  },
  'resolves-too-early': {
    wrong: ['sink.end()', "return 'saved'"],
    right: ['sink.end()', 'await finished(sink)', "return 'saved'"],
  },
  'shared-state': {
    wrong: ['let seen = 0', 'function numbered() {', '  return map((row) => [++seen, row])', '}'],
    right: ['function numbered() {', '  let seen = 0', '  return map((row) => [++seen, row])', '}'],
  },
  'shared-stream': {
    wrong: [
      'const gzip = createGzip()',
      'createServer((req, res) => {',
      '  req.pipe(gzip).pipe(res)',
      '})',
    ],
    right: [
      'createServer((req, res) => {',
      '  const gzip = createGzip()',
      '  req.pipe(gzip).pipe(res)',
      '})',
    ],
  },
  'split-character': {
    wrong: ['// é: <c3> + <a9>', "first.toString()  // '�'", "second.toString() // '�'"],
    right: [
      'const decoder = new StringDecoder()',
      "decoder.write(first)  // ''",
      "decoder.write(second) // 'é'",
    ],
  },
  'stdio-in-module': {
    wrong: [
      'export default function () {',
      '  process.stdin',
      '    .pipe(createGzip())',
      '    .pipe(process.stdout)',
      '}',
    ],
    right: ['export default function () {', '  return createGzip()', '}'],
  },
  'stream-leaked': {
    wrong: ['source.pipe(unzip).pipe(sink)'],
    right: ['await pipeline(source, unzip, sink)'],
  },
  'syntax-error': {
    wrong: ["source.on('data', (chunk) => {", '  show(chunk)', '}'],
    right: ["source.on('data', (chunk) => {", '  show(chunk)', '})'],
  },
  'through2-import': {
    wrong: ["const through2 = require('through2')"],
    right: ["import through2 from 'through2'"],
  },
  'too-few-jobs': {
    wrong: ['await start(item)', 'callback()'],
    right: ['start(item)', 'if (running < limit) callback()', 'else held = callback'],
  },
  'too-much-output': {
    wrong: ['function read() {', "  this.push('tick')", '}'],
    right: ['function read() {', "  this.push(left-- > 0 ? 'tick' : null)", '}'],
  },
  'unknown-name': {
    wrong: ['fs.createReadstream(path)'],
    right: ['fs.createReadStream(path)'],
  },
  'used-too-early': {
    wrong: ["source.on('data', () => count++)", 'console.log(count) // 0'],
    right: [
      "source.on('data', () => count++)",
      "source.on('end', () => {",
      '  console.log(count)',
      '})',
    ],
  },
  'web-stream-mixup': {
    wrong: ['response.body.pipe(sink)'],
    right: ['Readable.fromWeb(response.body)', '  .pipe(sink)'],
  },
  'write-after-end': {
    wrong: ['for (const row of rows) {', '  sink.write(row)', '  sink.end()', '}'],
    right: ['for (const row of rows) {', '  sink.write(row)', '}', 'sink.end()'],
  },
  'write-not-implemented': {
    wrong: [
      'new Writable({',
      '  _write(chunk, encoding, callback) {',
      '    save(chunk, callback)',
      '  },',
      '})',
    ],
    right: [
      'new Writable({',
      '  write(chunk, encoding, callback) {',
      '    save(chunk, callback)',
      '  },',
      '})',
    ],
  },
  'wrong-argument': {
    wrong: ['function transform(chunk, done) {', '  done(chunk)', '}'],
    right: ['function transform(chunk, enc, done) {', '  done(null, chunk)', '}'],
  },
  'wrong-argv': {
    wrong: ['// node show.js data.txt', "process.argv[1] // '/…/show.js'"],
    right: ['// node show.js data.txt', "process.argv[2] // 'data.txt'"],
  },
  'wrong-direction': {
    wrong: ['sink.pipe(source)'],
    right: ['source.pipe(sink)'],
  },
  'wrong-export': {
    wrong: ['export default new PassThrough()'],
    right: ['export default function () {', '  return new PassThrough()', '}'],
  },
  'wrong-high-water-mark': {
    wrong: ['new Writable({ write })'],
    right: ['new Writable({', '  write,', '  highWaterMark: limit,', '})'],
  },
}
