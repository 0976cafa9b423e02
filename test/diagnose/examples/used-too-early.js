module.exports = [
  {
    exercise: 'word-count',
    wrong: "let n = 0; process.stdin.on('data', () => n++); console.log(n)",
    nearMiss: "let n = 0; process.stdin.on('data', () => n--).on('end', () => console.log(n))",
    nearMissGets: 'wrong-output',
  },
  {
    cause: 'before-declaration',
    exercise: 'hello',
    wrong: 'console.log(a); const a = 1',
    nearMiss: 'console.log(a); var a = 1',
  },
  {
    cause: 'not-awaited',
    exercise: 'hello',
    wrong: "require('fs/promises').open(__filename).createReadStream()",
    nearMiss: 'Promise.resolve().thenn()',
  },
  {
    cause: 'no-value-yet',
    exercise: 'hello',
    wrong: 'let a; a.pipe(); a = 1',
    nearMiss: 'let a = null; a.length',
  },
  {
    cause: 'read-gave-null',
    exercise: 'read-mode',
    wrong: 'process.stdin.read(4).toString()',
    nearMiss: "'a'.match(/b/).toString()",
  },
  {
    cause: 'read-at-once',
    exercise: 'read-mode',
    wrong: 'process.stdin.read(4)',
    nearMiss: "process.stdin.on('readable', () => process.stdin.read())",
  },
  {
    cause: 'hash-of-nothing',
    exercise: 'archive',
    wrong: `console.log(require('crypto').createHash('md5').digest('hex'), ...process.argv.slice(2))`,
    nearMiss: `console.log(require('crypto').createHash('md5').update('x').digest('hex'), ...process.argv.slice(2))`,
  },
]
