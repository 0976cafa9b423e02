const { SHOUT, STDIO, transform, withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper('done(null, chunk)'),
    nearMiss: withUpper("done(null, up.replace('T', 't'))"),
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'passed-by',
    exercise: 'upper',
    wrong: `${STDIO} stdin.pipe(${SHOUT}); stdin.pipe(stdout)`,
    nearMiss: `${STDIO} stdin.pipe(${SHOUT}).pipe(stdout); stdin.pipe(stdout)`,
  },
  {
    cause: 'two-ways',
    exercise: 'upper',
    wrong: `${STDIO} stdin.pipe(${SHOUT}).pipe(stdout); stdin.pipe(stdout)`,
    nearMiss: transform('this.push(chunk); done(null, chunk)'),
  },
  {
    cause: 'not-joined',
    exercise: 'upper',
    wrong: `${STDIO} ${SHOUT}; stdin.pipe(stdout)`,
    nearMiss: `${STDIO} stdin.pipe(stdout)`,
  },
  {
    cause: 'pushed-past',
    exercise: 'upper',
    wrong: `${STDIO} const a = ${SHOUT}; a.pipe(stdout); stdin.on('data', (c) => a.push(c))`,
    nearMiss: transform('this.push(chunk); done()'),
  },
  {
    cause: 'result-dropped',
    exercise: 'upper',
    wrong: transform('String(chunk).toUpperCase(); done(null, chunk)'),
    nearMiss: transform('chunk.reverse(); done(null, chunk)'),
  },
]
