const { stage, transform, withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper('this.push(up)'),
    nearMiss: stage('transform(chunk, _, done) { done(null, chunk) }, flush() {}'),
    nearMissGets: 'input-unchanged',
  },
  {
    cause: 'returned-not-called-back',
    exercise: 'upper',
    wrong: transform('return chunk'),
    nearMiss: transform('return done()'),
  },
]
