const { caseText, reference } = require('../programs')

module.exports = [
  {
    isWhole: true,
    exercise: 'parallel',
    wrong: caseText('parallel', 'too-few-jobs.batches.js'),
    nearMiss: reference('parallel'),
    nearMissGets: 'pass',
  },
]
