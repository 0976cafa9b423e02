const { FILE } = require('../programs')

module.exports = [
  {
    exercise: 'push',
    wrong: 'Readable.from([process.argv[1]]).pipe(process.stdout)',
    nearMiss:
      "if (process.argv[1] === __filename) Readable.from([process.argv[2] + (process.argv[3] ?? '!')]).pipe(process.stdout)",
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'argv-whole',
    exercise: 'file-pipe',
    wrong: "require('fs').createReadStream(process.argv)",
    nearMiss: "require('fs').createReadStream([])",
  },
  {
    cause: 'argv-too-late',
    exercise: 'push',
    wrong: 'const [, , , text] = process.argv; console.log(text)',
    nearMiss: "const [, , text, spare] = process.argv; console.log('x' + text)",
  },
  {
    cause: 'argv-none',
    exercise: 'upper',
    wrong: 'console.log(process.argv[2])',
    nearMiss: "console.log(process.argv[2] || 'x')",
  },
  {
    cause: 'other-file',
    exercise: 'file-pipe',
    wrong: "require('fs').createReadStream(__filename).pipe(process.stdout)",
    nearMiss: `${FILE} file.resume()`,
  },
  {
    cause: 'stdin-for-argv',
    exercise: 'file-pipe',
    wrong: 'process.stdin.pipe(process.stdout)',
    nearMiss: `${FILE} process.stdin.pipe(process.stdout)`,
  },
  {
    cause: 'argument-unused',
    exercise: 'decrypt',
    wrong: 'console.log(process.argv[2])',
    nearMiss: 'console.log(process.argv[2], process.argv[3])',
  },
]
