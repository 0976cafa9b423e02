// The hang that `prepareForcedExit` prevents is too rare to wait for, so these look for its conditions.
const assert = require('node:assert/strict')
const { join } = require('node:path')
const { it } = require('node:test')
const { learner } = require('../support/cli')
const { folderWith } = require('../support/folders')
const { eventually } = require('../support/waiting')

const WITNESS = `
const old = new WeakRef({})
const { reallyExit } = process
process.reallyExit = (code) => {
  const heap = old.deref() ? 'kept' : 'collected'
  require('node:fs').writeSync(2, 'forced exit: ' + heap + '\\n')
  reallyExit(code)
}`
const witnessed = (files) =>
  learner(files, { NODE_OPTIONS: `--require ${join(folderWith({ 'w.js': WITNESS }), 'w.js')}` })

const canHang = { skip: Number.parseInt(process.versions.node, 10) < 23 && 'needs Node 23' }

it('a command ends by running out of work', async () => {
  const { code, stderr } = await witnessed().run('init', '.')
  assert.deepEqual([code, stderr], [0, ''])
})

it('a signal ends a command only after a garbage collection', canHang, async () => {
  const me = witnessed()
  await me.run('init', '.')
  const child = me.start('watch')
  await eventually(
    () => child.printed.stdout,
    () => 'watch to start',
  )
  child.kill('SIGTERM')
  const { code, stderr } = await child.result
  assert.equal(code, 143)
  assert.match(stderr, /^forced exit: collected$/m)
})

it('so does process.exit() in a program under explain', canHang, async () => {
  const me = witnessed({ 'leave.js': 'setTimeout(() => process.exit(), 1)' })
  assert.match((await me.run('explain', 'leave.js')).stderr, /^forced exit: collected$/m)
})
