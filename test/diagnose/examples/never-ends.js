const { ANSWER, STAMP, copy, post, stamps } = require('../programs')

module.exports = [
  {
    exercise: 'on-demand',
    wrong: stamps(`if (count-- > 0) ${STAMP}`),
    nearMiss: stamps(`count-- > 1 ? ${STAMP} : this.push(null)`),
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'never-ended',
    exercise: 'http-client',
    wrong: post(`${ANSWER} stdin.on('data', (c) => req.write(c))`),
    nearMiss: post(`${ANSWER} stdin.on('data', (c) => req.write('x')).on('end', () => req.end())`),
  },
  {
    cause: 'no-push-null',
    exercise: 'on-demand',
    wrong: stamps(`if (count-- > 0) ${STAMP}`),
    nearMiss: stamps(`if (count > 0) { count--; ${STAMP} } else if (count < 0) this.push(null)`),
  },
  {
    cause: 'await-never-ends',
    exercise: 'hello',
    wrong: "console.log('beep boop'); await new Promise(() => {})",
    nearMiss: "await null; console.log('beep')",
  },
  {
    cause: 'never-resumed',
    exercise: 'pause-resume',
    wrong: copy("source.on('end', () => sink.end())"),
    nearMiss: copy("sink.on('drain', () => source.resume())"),
  },
]
