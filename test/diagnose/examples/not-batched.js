const { caseText, reference } = require('../programs')

module.exports = [
  {
    isWhole: true,
    exercise: 'batch',
    wrong: caseText('batch', 'not-batched.write-only.js'),
    nearMiss: reference('batch'),
    nearMissGets: 'pass',
  },
]
