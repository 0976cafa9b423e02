// Rules are pure functions, so these start no process. record.js makes the recordings.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { describe, it } = require('node:test')
const { diagnose } = require('../../dist/src/engine/diagnose/diagnose')
const { evidenceOf } = require('../../dist/src/engine/diagnose/evidence')
const { SyntaxTree } = require('../../dist/src/engine/diagnose/tree/syntax-tree')
const { sameOutput } = require('../../dist/src/judge/compare')
const { ROOT } = require('../support/folders')

/** recording: [its diagnosis, whether the recording shows that with no failed check] */
const STORED = {
  'callback-called-twice': ['callback-called-twice', true],
  'debug-output': ['debug-output', false],
  'needs-this': ['unknown-name', true],
  'never-called': ['no-output', false],
  'no-such-option': ['unknown-name', true],
  'pipe-loop': ['wrong-direction', false],
  'printed-object': ['wrong-output', false],
  'read-not-implemented': ['read-not-implemented', true],
  'waits-for-unread': ['never-read', true],
}

function diagnoseStored(name, { isChecked }) {
  const text = readFileSync(join(ROOT, 'test', 'fixtures', 'recordings', `${name}.json`), 'utf8')
  const revive = (_key, value) =>
    value?.base64 === undefined ? value : Buffer.from(value.base64, 'base64')
  const { program, recording, failure } = JSON.parse(text, revive)
  failure.matches = (output) => sameOutput(failure.expected, output)
  const tree = new SyntaxTree(program)
  const evidence = evidenceOf({
    recording,
    tree,
    missingPackages: [],
    failure: isChecked ? failure : undefined,
  })
  return diagnose(evidence).map(({ id, message, place }) => ({ id, message, line: place?.line }))
}

for (const [name, [id, showsAlone]] of Object.entries(STORED)) {
  const message = name === id ? `diagnosis.${id}` : `cause.${name}`
  const expected = [{ id, message, line: 2 }]
  describe(`the stored recording ${name}`, () => {
    it('gets its diagnosis', () =>
      assert.deepEqual(diagnoseStored(name, { isChecked: true }), expected))

    it(`gets ${showsAlone ? 'the same' : 'none'} with no failed check`, () =>
      assert.deepEqual(diagnoseStored(name, { isChecked: false }), showsAlone ? expected : []))
  })
}
