const { FILE } = require('../programs')

module.exports = [
  {
    cause: 'not-packed',
    exercise: 'upper',
    wrong: "process.stdin.pipe(require('zlib').createGunzip())",
    nearMiss: 'missing()',
  },
  {
    cause: 'gzip-for-inflate',
    exercise: 'pipe-chain',
    wrong: `${FILE} file.pipe(zlib.createInflate())`,
    nearMiss: `${FILE} file.setEncoding('binary').pipe(zlib.createGunzip())`,
  },
  {
    cause: 'parse-of-empty',
    exercise: 'hello',
    wrong: "JSON.parse('')",
    nearMiss: "JSON.parse('{')",
  },
]
