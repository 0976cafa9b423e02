const { withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: "process.stdout.write(require('fs').readFileSync(0, 'utf8').toUpperCase())",
    nearMiss: withUpper('setTimeout(done, 30, null, up)'),
    nearMissGets: 'pass',
  },
]
