const assert = require('node:assert/strict')
const { existsSync, readdirSync, statSync, truncateSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { it } = require('node:test')
const { learner } = require('../support/cli')

it('verify keeps compiled code from its second run on, and does without any that is damaged', async () => {
  const { home, run } = learner({ 'a.js': "console.log('beep boop')" })
  const cache = join(home, 'cache')
  const verify = async () => {
    const { code, stderr } = await run('verify', 'a.js', '--exercise', 'hello')
    assert.deepEqual([code, stderr], [0, ''])
  }
  const entries = () =>
    readdirSync(cache, { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => join(cache, name))
  const stamps = () => entries().map((file) => statSync(file).ino)

  await verify()
  assert.equal(existsSync(cache), false)
  await verify()
  const written = stamps()
  assert.ok(written.length >= 2)
  await verify()
  assert.deepEqual(stamps(), written)

  const [cut, ...others] = entries()
  truncateSync(cut, 200)
  for (const file of others) writeFileSync(file, 'no code')
  await verify()
  assert.ok(entries().every((file) => statSync(file).size > 200))
})
