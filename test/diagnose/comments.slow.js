// A comment is no code, so it must not change a diagnosis. Each of these names what a rule looks for.
const assert = require('node:assert/strict')
const { describe, it } = require('node:test')
const { judgeSource } = require('../support/judging')
const { IMPORTS, STAMP, stamps } = require('./programs')

/** comment: [exercise, the program with the comment, its message] */
const PROGRAMS = {
  __filename: ['push', 'console.log(process.argv[1] /* __filename */)', 'cause.argv-too-early'],
  null: [
    'on-demand',
    stamps(`if (count-- > 0) ${STAMP.replace('(', '(/* or null */')}`),
    'cause.no-push-null',
  ],
  stdout: ['upper', 'function unused() { /* stdout */ }', 'diagnosis.no-output'],
  parse: [
    'upper',
    `// parse it later\nconst lines = Readable.from(['{"a":1}\\n']).pipe(require('split2')())
    for await (const line of lines) console.log(line.a)`,
    'cause.field-of-text',
  ],
}

describe('a diagnosis stays when a comment says', { concurrency: 2 }, () => {
  for (const [word, [id, source, message]] of Object.entries(PROGRAMS))
    it(word, async () =>
      assert.equal((await judgeSource(id, IMPORTS + source)).diagnoses[0].message, message),
    )
})
