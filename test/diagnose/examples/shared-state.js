const { STAMP, rows, stamps } = require('../programs')

module.exports = [
  {
    exercise: 'on-demand',
    wrong: `let made = 0; ${stamps(`made++ < count ? ${STAMP} : this.push(null)`)}`,
    nearMiss: `let made = 0; ${stamps(`made++; count-- > 1 ? ${STAMP} : this.push(null)`)}`,
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'object-reused',
    exercise: 'contacts',
    wrong: rows(
      '{ const card = {}; return new Transform({ objectMode: true, transform([name], _, done) { card.name = name; done(null, card) } }) }',
    ),
    nearMiss: rows(
      'new Transform({ objectMode: true, transform([name], _, done) { done(null, { name }) } })',
    ),
  },
]
