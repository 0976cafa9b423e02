const { FILE, withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: withUpper('done(null, up.trim)'),
    nearMiss: withUpper('done(null, up.length)'),
    nearMissGets: 'object-mode-missing',
  },
  {
    cause: 'factory-not-called',
    exercise: 'pipe-chain',
    wrong: `${FILE} file.pipe(zlib.createGunzip)`,
    nearMiss: `${FILE} const createGunzip = zlib.createGunzip(); file.pipe(createGunzip)`,
  },
  {
    cause: 'module-called',
    exercise: 'hello',
    wrong: "require('fs')()",
    nearMiss: 'const a = {}; a()',
  },
  {
    cause: 'called-too-soon',
    exercise: 'hello',
    wrong: "process.stdin.on('end', console.log(1))",
    nearMiss: "process.stdin.on('end', 1)",
  },
]
