const { caseText, reference } = require('../programs')

module.exports = [
  {
    isWhole: true,
    exercise: 'high-water-mark',
    wrong: caseText('high-water-mark', 'wrong-high-water-mark.object-mode.js'),
    nearMiss: reference('high-water-mark'),
    nearMissGets: 'pass',
  },
]
