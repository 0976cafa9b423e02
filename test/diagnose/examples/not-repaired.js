const { starter } = require('../programs')

module.exports = [
  {
    isWhole: true,
    exercise: 'fix-stall',
    wrong: starter('fix-stall'),
    nearMiss: `${starter('fix-stall')}\nprocess.title = 'tried'`,
    nearMissGets: 'never-read',
  },
]
