const { server } = require('../programs')

module.exports = [
  {
    exercise: 'http-server',
    wrong: server('() => {}', 8000),
    nearMiss: server('() => {}'),
    nearMissGets: 'no-output',
  },
]
