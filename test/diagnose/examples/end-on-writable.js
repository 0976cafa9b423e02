const { drained } = require('../programs')

module.exports = [
  {
    exercise: 'drain',
    wrong: drained("await once(sink.end(), 'end')"),
    nearMiss: drained("await once(sink, 'finish')"),
    nearMissGets: 'never-ends',
  },
]
