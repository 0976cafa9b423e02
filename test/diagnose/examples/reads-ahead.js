const { STAMP, stamps } = require('../programs')

module.exports = [
  {
    exercise: 'on-demand',
    wrong: stamps(`while (count-- > 0) ${STAMP}; this.push(null)`),
    nearMiss: stamps(`while (count > 0) { count--; if (!${STAMP}) return } this.push(null)`),
    nearMissGets: 'pass',
  },
]
