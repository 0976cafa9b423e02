const { splitter } = require('../programs')

module.exports = [
  {
    exercise: 'line-splitter',
    wrong: splitter(''),
    nearMiss: splitter("flush(done) { done(null, rest + '!') },"),
    nearMissGets: 'wrong-output',
  },
]
