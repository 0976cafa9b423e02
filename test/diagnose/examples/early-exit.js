const { withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: `${withUpper('done(null, up)')}; process.exit()`,
    nearMiss: "console.log('x'); process.exit()",
    nearMissGets: 'wrong-output',
  },
]
