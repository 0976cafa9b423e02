const { STDIO } = require('../programs')

module.exports = [
  {
    exercise: 'classic-events',
    wrong: "process.stdin.on('data', () => process.stdin.on('end', () => console.log('x')))",
    nearMiss:
      "const next = () => process.stdin.once('data', () => { console.log('x'); next() }); next()",
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'pipe-repeated',
    exercise: 'upper',
    wrong: `${STDIO} stdin.on('data', () => stdin.pipe(new PassThrough()).resume())`,
    nearMiss: `${STDIO} stdin.on('data', (c) => Readable.from([c]).pipe(new PassThrough()).resume())`,
  },
]
