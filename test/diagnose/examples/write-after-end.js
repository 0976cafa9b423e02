const { ANSWER, SHOUT, post } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: `const shout = ${SHOUT}; shout.pipe(process.stdout); process.stdin.on('data', (chunk) => shout.write(chunk)); shout.end()`,
    nearMiss: `const shout = ${SHOUT}; shout.pipe(process.stdout); shout.end('x')`,
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'ended-under-pipe',
    exercise: 'http-client',
    wrong: post(`${ANSWER} stdin.pipe(req); req.end()`),
    nearMiss: post("stdin.pipe(req, { end: false }); stdin.on('end', () => req.end())"),
  },
]
