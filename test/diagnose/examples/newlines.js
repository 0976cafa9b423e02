const { withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper("done(null, up + '\\n')"),
    nearMiss: withUpper("done(null, up.replace('\\n', ' '))"),
    nearMissGets: 'wrong-output',
  },
]
