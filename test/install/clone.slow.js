const assert = require('node:assert/strict')
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { learner } = require('../support/cli')
const { folderWith } = require('../support/folders')
const { assertWorks, freshClone, install, sh } = require('./installing')

const cloned = freshClone()

test('npm start works on a fresh clone', async () => {
  assert.match(await sh(await cloned, 'npm', ['start'], learner().env), /stream-quest select hello/)
})

test('the tarball of npm pack installs', async () => {
  const clone = await cloned
  const [{ filename }] = JSON.parse(await sh(clone, 'npm', ['pack', '--json']))
  await assertWorks(await install(join(clone, filename)))
})

test('the offline tarball installs with an empty cache and no network', async () => {
  const clone = await cloned
  const tarball = (
    await sh(clone, 'npm', ['run', '--silent', 'offline', '--', folderWith()])
  ).trim()
  assert.equal(await sh(clone, 'git', ['status', '--porcelain']), '')

  const installed = await install('--offline', '--cache', folderWith(), tarball)
  await assertWorks(installed)
  const manifest = JSON.parse(readFileSync(join(installed.folder, 'package.json')))
  assert.equal(manifest.scripts, undefined)
  assert.equal(existsSync(join(installed.folder, 'node_modules', 'typescript')), false)
})
