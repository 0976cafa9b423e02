const { STDIO, transform } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: 'process.stdIn.pipe(process.stdout)',
    nearMiss: 'null.pipe(process.stdout)',
    nearMissGets: 'crashed',
  },
  {
    cause: 'belongs-to-process',
    exercise: 'upper',
    wrong: 'stdin.pipe(process.stdout)',
    nearMiss: 'input.pipe(process.stdout)',
  },
  {
    cause: 'needs-this',
    exercise: 'upper',
    wrong: transform('push(chunk)'),
    nearMiss: "push('a')",
  },
  {
    cause: 'variable-near',
    exercise: 'upper',
    wrong: transform('done(null, chunks)'),
    nearMiss: transform('done(null, banana)'),
  },
  {
    cause: 'callback-not-a-parameter',
    exercise: 'upper',
    wrong: "process.stdin.pipe(require('through2')(function (c) { next() }))",
    nearMiss: transform('next()'),
  },
  {
    cause: 'out-of-scope',
    exercise: 'hello',
    wrong: '{ const text = 1 } console.log(text)',
    nearMiss: 'console.log(text)',
  },
  {
    cause: 'not-imported',
    exercise: 'hello',
    wrong: 'zlib.createGzip()',
    nearMiss: 'zlob.createGzip()',
  },
  {
    cause: 'name-not-imported',
    exercise: 'hello',
    wrong: 'new StringDecoder()',
    nearMiss: 'new Transformer()',
  },
  {
    cause: 'member-near',
    exercise: 'hello',
    wrong: "require('fs').readStream()",
    nearMiss: "require('fs').banana()",
  },
  {
    cause: 'other-module',
    exercise: 'hello',
    wrong: "require('fs').createGunzip()",
    nearMiss: "require('fs').createBanana()",
  },
  {
    cause: 'require-left-out',
    exercise: 'hello',
    wrong: "const fs = 'fs'; fs.open()",
    nearMiss: "const fs = 'text'; fs.open()",
  },
  {
    cause: 'no-such-option',
    exercise: 'sink',
    wrong: `${STDIO} stdin.pipe(new Writable({ _write() {} }))`,
    nearMiss: `${STDIO} stdin.pipe(new Writable({ label: 1, write() {} }))`,
  },
  {
    cause: 'no-such-method',
    exercise: 'upper',
    wrong: `${STDIO} class A extends Transform { transform() {} }; stdin.pipe(new A())`,
    nearMiss: `${STDIO} class A extends Transform { _transform() { this.flush() } flush() {} }; stdin.pipe(new A())`,
  },
  {
    cause: 'not-a-string',
    exercise: 'upper',
    wrong: transform('done(null, chunk.toUpperCase())'),
    nearMiss: transform('done(null, String(chunk).toUppercase())'),
  },
  {
    cause: 'queue-is-classic',
    exercise: 'upper',
    wrong: transform('this.queue(chunk)'),
    nearMiss: transform('chunk.queue()'),
  },
]
