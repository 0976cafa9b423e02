// Pipelines of every kind that a learner may build, each against its stages and links.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { describe, test } = require('node:test')
const { ROOT } = require('../support/folders')
const { PARTS, PROGRAMS } = require('./programs')
const { assertShape, plainTrace } = require('./shapes')

/** Right solutions in test/fixtures/pictures/, each named after its exercise. */
const SOLUTIONS = {
  'archive.hash-named-tar.mjs': 'stdin > Decipheriv > tar Parser ~ tar ReadEntry > Hash ~ stdout',
  'decrypt.decipher-named-after-package.js': 'stdin > Decipheriv > stdout',
  'lines.split-zero-in.mjs': 'stdin > split ~ stdout',
  'sink.console-log-drawn-as-pipe.js': 'stdin > Writable ~ stdout',
  'upper.classic-zero-in.js': 'stdin > Stream > stdout',
  'upper.stdout-write-drawn-as-pipe.mjs': 'stdin > through2 ~ stdout',
}

function assertTrue(trace, shape) {
  assert.equal(trace.trial.outcome.recording.crash, undefined)
  assertShape(trace, shape)
  for (const [index, stage] of trace.stages.entries()) {
    assert.ok(!['error', 'stuck'].includes(stage.state), `${stage.name} is ${stage.state}`)
    if (trace.links.some(({ from, direct }) => direct && from === index))
      assert.notEqual(stage.out?.chunks, 0, `${stage.name} gave chunks`)
    if (trace.links.some(({ to }) => to === index))
      assert.notEqual(stage.in?.chunks, 0, `${stage.name} took chunks`)
  }
}

describe('the picture of', { concurrency: 2 }, () => {
  for (const [name, [code, shape]] of Object.entries(PROGRAMS))
    test(name, async () => assertTrue(await plainTrace(PARTS + code), shape))

  for (const [name, shape] of Object.entries(SOLUTIONS)) {
    test(name, async () => {
      const source = readFileSync(join(ROOT, 'test', 'fixtures', 'pictures', name), 'utf8')
      assertTrue(await plainTrace(source, name.split('.')[0], name), shape)
    })
  }
})
