const { drain, post } = require('../programs')

module.exports = [
  {
    exercise: 'concat',
    wrong: "process.stdin.resume().on('finish', () => console.log('x'))",
    nearMiss: "process.stdin.resume().on('error', () => {}).on('end', () => console.log('x'))",
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'event-near',
    exercise: 'concat',
    wrong: "process.stdin.resume().on('ended', () => {})",
    nearMiss: "process.stdin.resume().on('banana', () => {})",
  },
  {
    cause: 'data-on-request',
    exercise: 'http-client',
    wrong: post("req.on('data', () => {}); stdin.pipe(req)"),
    nearMiss: post("req.on('response', (res) => res.on('data', () => {})); stdin.pipe(req)"),
  },
  {
    cause: 'event-missed',
    exercise: 'concat',
    wrong:
      "const { once } = require('events'); await once(process.stdin.resume(), 'end')\nawait once(process.stdin, 'end')",
    nearMiss: "await require('events').once(process.stdin.resume(), 'end')",
  },
  {
    cause: 'drain-unasked',
    exercise: 'drain',
    wrong: drain("for (const line of lines) { sink.write(line); await once(sink, 'drain') }"),
    nearMiss: drain("for (const line of lines) sink.write(line); await once(sink, 'finish')"),
  },
]
