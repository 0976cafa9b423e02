const { withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'utf8',
    wrong: withUpper('done(null, up)'),
    nearMiss: withUpper("done(null, up.replace(/[^ -~\\n]/g, '\\uFFFD'))"),
    nearMissGets: 'wrong-output',
  },
]
