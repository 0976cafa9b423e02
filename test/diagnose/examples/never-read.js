const { SHOUT } = require('../programs')

module.exports = [
  {
    exercise: 'file-pipe',
    wrong: `require('fs').createReadStream(process.argv[2]).pipe(${SHOUT})`,
    nearMiss: `require('fs').createReadStream(process.argv[2]).pipe(${SHOUT}).resume()`,
    nearMissGets: 'no-output',
  },
  {
    cause: 'waits-for-unread',
    exercise: 'concat',
    wrong: "process.stdin.on('end', () => console.log(1))",
    nearMiss: "process.stdin.resume().on('end', () => {})",
  },
  {
    cause: 'readable-without-read',
    exercise: 'upper',
    wrong: "process.stdin.on('readable', () => {})",
    nearMiss: "process.stdin.on('readable', () => process.stdin.read())",
  },
]
