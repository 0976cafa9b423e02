const { SHOUT, server } = require('../programs')

module.exports = [
  {
    exercise: 'http-server',
    wrong: `const shout = ${SHOUT}; ${server('(req, res) => req.pipe(shout).pipe(res)')}`,
    nearMiss: server('(req, res) => req.pipe(new (require("stream").PassThrough)()).pipe(res)'),
    nearMissGets: 'input-unchanged',
  },
]
