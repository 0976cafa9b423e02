// Records test/fixtures/recordings anew, after a change to the recorder: node test/diagnose/record.js
const { mkdirSync, writeFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { prepareProgram } = require('../../dist/src/engine/load/prepare')
const { failedCheckOf } = require('../../dist/src/judge/cause')
const { ROOT } = require('../support/folders')
const { EXAMPLES, judgeExample } = require('./examples.js')

const FOLDER = join(ROOT, 'test', 'fixtures', 'recordings')
/** Each is an example's cause, or the id of one that has none. */
const NAMES = [
  'callback-called-twice',
  'debug-output',
  'needs-this',
  'never-called',
  'no-such-option',
  'pipe-loop',
  'printed-object',
  'read-not-implemented',
  'waits-for-unread',
]

async function record(name) {
  const example = EXAMPLES.find(({ id, cause }) => (cause ?? id) === name)
  const { entry, file, checks, trials } = await judgeExample(example, example.wrong)
  const { matches: _matches, ...failure } = failedCheckOf(
    entry,
    'output',
    trials[0],
    checks[0].failure.symptom,
  )
  const stored = {
    program: prepareProgram(file).program,
    recording: trials[0].outcome.recording,
    failure,
  }
  const text = JSON.stringify(stored, function (key, value) {
    return Buffer.isBuffer(this[key]) ? { base64: this[key].toString('base64') } : value
  })
  const folder = JSON.stringify(dirname(file)).slice(1, -1)
  writeFileSync(join(FOLDER, `${name}.json`), `${text.replaceAll(folder, '/learner')}\n`)
}

mkdirSync(FOLDER, { recursive: true })
Promise.all(NAMES.map(record))
