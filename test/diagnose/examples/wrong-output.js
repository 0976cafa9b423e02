const { FILE, STAMP, stamps, transform } = require('../programs')

module.exports = [
  {
    cause: 'packs-again',
    exercise: 'pipe-chain',
    wrong: `${FILE} file.pipe(zlib.createGzip()).pipe(process.stdout)`,
    nearMiss: `${FILE} file.pipe(process.stdout)`,
  },
  {
    cause: 'field-of-text',
    exercise: 'upper',
    wrong: transform('done(null, String(chunk.type))'),
    nearMiss: transform('done(null, String(chunk.length))'),
  },
  {
    cause: 'printed-object',
    exercise: 'hello',
    wrong: "console.log('' + {})",
    nearMiss: "console.log('object')",
  },
  {
    cause: 'printed-buffer',
    exercise: 'upper',
    wrong: "process.stdin.on('data', (chunk) => console.log(chunk))",
    nearMiss: "process.stdin.on('data', (chunk) => console.log(chunk.length))",
  },
  {
    cause: 'printed-undefined',
    exercise: 'hello',
    wrong: 'console.log(undefined)',
    nearMiss: "console.log('defined')",
  },
  {
    cause: 'ended-early',
    exercise: 'on-demand',
    wrong: stamps(`if (count > 1) ${STAMP}; this.push(null)`),
    nearMiss: stamps("this.push('x'); this.push(null)"),
  },
  {
    cause: 'no-starting-value',
    exercise: 'hello',
    wrong: "let text; text += 'a'; console.log(text)",
    nearMiss: "let text; text = 'a'; text += undefined; console.log(text)",
  },
  {
    cause: 'printed-undefined',
    exercise: 'concat',
    wrong: "console.log([...String(undefined)].reverse().join(''))",
    nearMiss: "console.log([...'defined'].reverse().join(''))",
  },
  {
    cause: 'no-starting-value',
    exercise: 'concat',
    wrong:
      "let text; for await (const chunk of process.stdin) text += chunk; process.stdout.write([...text].reverse().join(''))",
    nearMiss: "let count; for await (const chunk of process.stdin) count++; console.log('x')",
  },
]
