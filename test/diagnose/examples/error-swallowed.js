const { joined, uploader } = require('../programs')

module.exports = [
  {
    exercise: 'uploader',
    wrong: uploader('() => done()'),
    nearMiss: uploader("(cause) => done(cause && new Error('upload', { cause }))"),
    nearMissGets: 'pass',
  },
  {
    cause: 'thrown-in-listener',
    exercise: 'pipeline-errors',
    wrong: joined("for (const s of all) s.on('error', (e) => { throw e });"),
    nearMiss: joined(''),
  },
]
