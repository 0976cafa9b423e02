const assert = require('node:assert/strict')
const { join } = require('node:path')
const { test } = require('node:test')
const { folderWith } = require('../support/folders')

test('the offline build notices what would tie it to one system', async () => {
  const { unportable } = await import('../../scripts/portable.mjs')
  const packages = {
    '': { hasInstallScript: true },
    'node_modules/plain': {},
    'node_modules/compiler': { dev: true, os: ['linux'] },
    'node_modules/watcher': { optional: true, os: ['darwin'] },
    'node_modules/fetcher': { hasInstallScript: true },
  }
  const project = folderWith({
    'package-lock.json': JSON.stringify({ packages }),
    'node_modules/plain/index.js': '',
    'node_modules/fast/build/fast.node': '',
  })
  assert.deepEqual(unportable(project), [
    'node_modules/watcher is for some systems only',
    'node_modules/fetcher has an install script',
    `${join('node_modules/fast/build/fast.node')} is native code`,
  ])
})
