const { rows } = require('../programs')

module.exports = [
  {
    exercise: 'on-demand',
    wrong: 'exports.stamps = () => {}',
    nearMiss: 'module.exports = () => missing()',
    nearMissGets: 'unknown-name',
  },
  {
    cause: 'returns-pipe-tail',
    exercise: 'contacts',
    wrong: rows("require('through2').obj().pipe(require('through2').obj())"),
    nearMiss: rows("require('through2').obj()"),
  },
]
