const { SHOUT, STDIO, transform, web } = require('../programs')

module.exports = [
  {
    exercise: 'hello',
    wrong: "console.error('beep boop')",
    nearMiss: "console.log('beep')",
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'nothing-reads',
    exercise: 'upper',
    wrong: `${STDIO} stdin.pipe(${SHOUT})`,
    nearMiss: `${STDIO} stdin.pipe(${SHOUT}).resume()`,
  },
  {
    cause: 'passes-nothing-on',
    exercise: 'upper',
    wrong: transform('done()'),
    nearMiss: `${STDIO} stdin.pipe(${SHOUT})`,
  },
  {
    cause: 'nothing-feeds',
    exercise: 'upper',
    wrong: `${STDIO} ${SHOUT}.pipe(stdout)`,
    nearMiss: transform('done()'),
  },
  {
    cause: 'never-called',
    exercise: 'hello',
    wrong: "function main() { console.log('beep boop') }",
    nearMiss: "function main() { if (false) console.log('beep boop') } main()",
  },
  {
    cause: 'returned-not-enqueued',
    exercise: 'web-streams',
    wrong: web('transform(text) { return text }'),
    nearMiss: web('transform() {}'),
  },
  {
    cause: 'server-not-listening',
    exercise: 'http-server',
    wrong: 'new (require("net").Server)().listen(process.argv[2])',
    nearMiss: "require('http').createServer(() => {}).listen(process.argv[2])",
  },
  {
    cause: 'waits-silently',
    exercise: 'hello',
    wrong: 'await new Promise(() => {})',
    nearMiss: 'await null',
  },
  {
    cause: 'printed-to-stderr',
    exercise: 'hello',
    wrong: "console.error('beep boop')",
    nearMiss: "console.error('beep')",
  },
]
