// An added pack's exercise with rules of its own, through the real commands.
const assert = require('node:assert/strict')
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { describe, it } = require('node:test')
const { MASK, author } = require('../packs/author')
const { unwrapped } = require('../support/workspaces')

const WRONG =
  "const say = (text) => text\nprocess.stdin.resume()\nprocess.stdin.on('end', () => console.log(say('ahoy')))"
const FIND =
  "({ output, callsOf }) => output.includes('ahoy') ? { place: callsOf('say')[0], values: { word: 'ahoy' } } : undefined"

async function packWith({ find = FIND, cause = 'greets', outranks = 'wrong-output' }) {
  const me = await author()
  me.save(
    `${MASK}/diagnoses.ts`,
    `import { defineDiagnoses } from 'stream-quest/author'
    export default defineDiagnoses([{ id: 'greeting', cause: '${cause}', outranks: ['${outranks}'], find: ${find} }])`,
  )
  me.merge('i18n/en.json', { cause: { greets: 'It says {word}.' } })
  await me.run('pack', 'add', 'harbour')
  const verify = (source) => {
    writeFileSync(join(me.cwd, 'a.js'), source)
    return me.json('verify', 'a.js', '--exercise', 'harbour/mask')
  }
  const check = async () => {
    const { code, stdout } = await me.run('pack', 'check', 'harbour')
    return { code, report: unwrapped(stdout) }
  }
  return { ...me, verify, check }
}

describe("a pack's own rule", { concurrency: 2 }, () => {
  it('replaces the diagnosis that it outranks, and no other', async () => {
    const me = await packWith({})
    const [{ id, message }] = (await me.verify(WRONG)).diagnoses
    assert.deepEqual([id, message], ['harbour/greeting', 'a.js:3: It says ahoy.'])
    assert.equal((await me.verify(WRONG.replace('ahoy', 'other'))).diagnoses[0].id, 'wrong-output')
    assert.equal((await me.verify(`${WRONG}\nmissing()`)).diagnoses[0].id, 'unknown-name')
    me.save('test/cases/mask/greeting.ahoy.js', WRONG)
    assert.equal((await me.check()).code, 0)
  })

  it('costs no verdict when it throws, and fails pack check', async () => {
    const me = await packWith({ find: "() => { throw new Error('oops') }" })
    const { passed, diagnoses } = await me.verify(WRONG)
    assert.deepEqual([passed, diagnoses[0].id], [false, 'wrong-output'])
    me.save('test/cases/mask/wrong-output.ahoy.js', WRONG)
    const { code, report } = await me.check()
    assert.equal(code, 1)
    assert.match(report, /The rule harbour\/mask\/greets failed: oops/)
  })

  it('fails pack check with no message, or an unknown id to outrank', async () => {
    const { report } = await (await packWith({ cause: 'waves', outranks: 'wrong-outptu' })).check()
    assert.match(report, /needs a text for `cause\.waves`/)
    assert.match(report, /has `wrong-outptu`, but there is no such/)
  })

  it('is not loaded for a pass', async () => {
    const me = await packWith({})
    me.save(`${MASK}/diagnoses.ts`, 'process.exit(7)')
    const { code } = await me.run(
      'verify',
      me.path('solutions/1-basics/mask.ts'),
      '--exercise',
      'harbour/mask',
    )
    assert.equal(code, 0)
  })
})
