const { withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper('done(null, up); done()'),
    nearMiss: withUpper('this.push(up); done(null, up)'),
    nearMissGets: 'wrong-output',
  },
]
