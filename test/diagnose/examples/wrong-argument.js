const { STDIO, spawned, stage, transform } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: stage('transform(chunk, done) { done() }'),
    nearMiss: stage('transform(chunk, done, next) { next() }'),
    nearMissGets: 'no-output',
  },
  {
    cause: 'function-for-options',
    exercise: 'sink',
    wrong: `${STDIO} stdin.pipe(new Writable(() => {}))`,
    nearMiss: `${STDIO} stdin.pipe(new Writable({}))`,
  },
  {
    cause: 'null-written',
    exercise: 'upper',
    wrong: 'process.stdout.write(null)',
    nearMiss: 'process.stdout.write(1)',
  },
  {
    cause: 'no-such-command',
    exercise: 'child-duplex',
    wrong: `module.exports = (name, args) => { const child = require('child_process').spawn(name + ' ' + args); return Duplex.from({ writable: child.stdin, readable: child.stdout }) }`,
    nearMiss: spawned('return child'),
  },
  {
    cause: 'never-given-value',
    exercise: 'upper',
    wrong: 'let out; process.stdin.pipe(out)',
    nearMiss: 'let out; process.stdin.pipe(out); out = 1',
  },
  {
    cause: 'takes-no-callback',
    exercise: 'file-pipe',
    wrong: "require('fs').createReadStream(process.argv[2], () => {})",
    nearMiss: "require('fs').createReadStream(process.argv[2], {})",
  },
  {
    cause: 'concat-has-no-error',
    exercise: 'concat',
    wrong: "process.stdin.pipe(require('concat-stream')((error, all) => {}))",
    nearMiss: "process.stdin.pipe(require('concat-stream')((all) => {}))",
  },
  {
    cause: 'name-for-contents',
    exercise: 'file-pipe',
    wrong: 'console.log(process.argv[2])',
    nearMiss: 'console.log(process.argv[2].length)',
  },
  {
    cause: 'async-through2',
    exercise: 'upper',
    wrong: "process.stdin.pipe(require('through2')(async (chunk, _, next) => next()))",
    nearMiss: "process.stdin.pipe(require('through2')(async (chunk) => chunk()))",
  },
  {
    cause: 'pipeline-needs-callback',
    exercise: 'upper',
    wrong: "require('stream').pipeline(process.stdin, process.stdout)",
    nearMiss: "require('stream').pipeline(process.stdin, () => {})",
  },
  {
    cause: 'result-as-error',
    exercise: 'upper',
    wrong: transform('done(String(chunk))'),
    nearMiss: transform("done(new Error('no'))"),
  },
]
