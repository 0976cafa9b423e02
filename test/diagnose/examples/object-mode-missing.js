const { rows, transform, withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper('done(null, { up })'),
    nearMiss: 'process.stdout.write(undefined)',
    nearMissGets: 'wrong-argument',
  },
  {
    cause: 'object-mode-as-field',
    exercise: 'contacts',
    wrong: rows('new (class extends Transform { objectMode = true; _transform() {} })()'),
    nearMiss: rows('new Transform({ transform() {} })'),
  },
  {
    cause: 'object-to-bytes',
    exercise: 'classic-events',
    wrong: "process.stdin.on('data', (chunk) => process.stdout.write(chunk.length))",
    nearMiss: transform('done(null, chunk.length)'),
  },
]
