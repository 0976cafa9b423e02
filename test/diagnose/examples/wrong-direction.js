const { FILE, STDIO, spawned } = require('../programs')

module.exports = [
  {
    exercise: 'stdin-pipe',
    wrong: 'process.stdout.pipe(process.stdin)',
    nearMiss: 'process.stdin.pipe(new Writable({ write() {} })).pipe(process.stdout)',
    nearMissGets: 'pipe-from-writable',
  },
  {
    cause: 'pipe-loop',
    exercise: 'upper',
    wrong: `const a = new PassThrough(); a.pipe(new PassThrough()).pipe(a)`,
    nearMiss: `new PassThrough().pipe(new PassThrough())`,
  },
  {
    cause: 'halves-swapped',
    exercise: 'child-duplex',
    wrong: spawned('return Duplex.from({ writable: child.stdout, readable: child.stdin })'),
    nearMiss: spawned('return Duplex.from({ writable: child.stdin, readable: child.stderr })'),
  },
  {
    cause: 'read-from-writable',
    exercise: 'file-pipe',
    wrong: `${STDIO} ${FILE} pipeline(stdout, file, () => {})`,
    nearMiss: `${FILE} pipeline(file, new PassThrough().resume(), () => {})`,
  },
]
