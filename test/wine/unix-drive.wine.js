const assert = require('node:assert/strict')
const { existsSync } = require('node:fs')
const { join, resolve } = require('node:path')
const { it } = require('node:test')
const { ROOT } = require('../support/folders')
const { assertLabel, learner } = require('./learner')

it('child-duplex passes its reference on a drive that has /bin/cat and /bin/sh', async () => {
  for (const path of ['/bin/cat', '/bin/sh']) assert.ok(existsSync(resolve(ROOT, path)), path)
  const reference = join(ROOT, 'solutions', '7-duplex', 'child-duplex.ts')
  assertLabel(await learner({}, {}, ROOT).verify(reference, 'child-duplex'), 'pass')
})
