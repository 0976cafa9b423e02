const { STDIO, spawned } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: 'process.stdin.pipe((chunk) => chunk)',
    nearMiss: 'pipeline(process.stdin, (chunks) => chunks, process.stdout, () => {})',
    nearMissGets: 'input-unchanged',
  },
  {
    cause: 'wrong-class',
    exercise: 'upper',
    wrong: `${STDIO} stdin.pipe(new Readable({ transform() {} }))`,
    nearMiss: `${STDIO} stdin.pipe(new Readable({ read() {} }))`,
  },
  {
    cause: 'module-for-class',
    exercise: 'push',
    wrong: "{ const Readable = require('stream'); new Readable({ read() {} }) }",
    nearMiss: "const Stream = require('stream'); new Stream()",
  },
  {
    cause: 'class-for-stream',
    exercise: 'upper',
    wrong: `${STDIO} stdin.pipe(PassThrough)`,
    nearMiss: `${STDIO} stdin.pipe(() => {})`,
  },
  {
    cause: 'child-for-stream',
    exercise: 'child-duplex',
    wrong: spawned('child.pipe(stdout)'),
    nearMiss: spawned('child.pid.pipe(stdout)'),
  },
  {
    cause: 'returns-nothing',
    exercise: 'upper',
    wrong: 'function make() {} make().pipe(process.stdout)',
    nearMiss: 'function make() {} make().length',
  },
  {
    cause: 'stream-for-text',
    exercise: 'upper',
    wrong: 'process.stdin.toUpperCase()',
    nearMiss: 'process.stdin.banana()',
  },
  {
    cause: 'generator-for-stream',
    exercise: 'upper',
    wrong: 'process.stdin.pipe(async function* () {})',
    nearMiss: 'process.stdin.pipe(async function () {})',
  },
]
