const { STDIO } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: 'new Writable().pipe(process.stdout)',
    nearMiss: "'text'.pipe(process.stdout)",
    nearMissGets: 'not-a-stream',
  },
  {
    cause: 'pipe-from-concat',
    exercise: 'concat',
    wrong: "require('concat-stream')(() => {}).pipe(process.stdout)",
    nearMiss: `${STDIO} new Writable().pipe(stdout)`,
  },
]
