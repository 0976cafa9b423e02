const { caseText, reference } = require('../programs')

module.exports = [
  {
    isWhole: true,
    exercise: 'abort',
    wrong: caseText('abort', 'resolves-too-early.resolves-on-source-end.js'),
    nearMiss: reference('abort'),
    nearMissGets: 'pass',
  },
]
