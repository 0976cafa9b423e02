const { SHOUT } = require('../programs')

module.exports = [
  {
    exercise: 'contacts',
    wrong: `module.exports = () => process.stdin.pipe(${SHOUT})`,
    nearMiss:
      "module.exports = () => new Transform({ objectMode: true, transform(row, _, done) { process.stdout.write('.'); done(null, {}) } })",
    nearMissGets: 'wrong-output',
  },
]
