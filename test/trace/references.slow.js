// Every reference's plain run, against the stages and links in pictures/. Those are written down
// from the reference's code, not from what `trace` draws.
const assert = require('node:assert/strict')
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { describe, test } = require('node:test')
const { solutionFile } = require('../../dist/src/course/files')
const { judge } = require('../../dist/src/judge/judge')
const { buildTrace } = require('../../dist/src/trace/build')
const { ENTRIES } = require('../support/selection')
const { assertShape } = require('./shapes')

describe("the references' pictures", { concurrency: 2 }, () => {
  for (const entry of ENTRIES) {
    test(entry.id, async () => {
      const file = join(__dirname, 'pictures', `${entry.id}.txt`)
      assert.ok(existsSync(file), `Write its stages and links in ${file}, as shapes.js describes`)
      const verdict = await judge(solutionFile(entry), entry, { seed: 41, trace: true })
      assert.ok(verdict.passed)
      const trace = buildTrace(verdict, verdict.trials[0])
      assertShape(trace, readFileSync(file, 'utf8'))
      const stuck = trace.stages.filter(({ state }) => state === 'stuck')
      assert.deepEqual(stuck, [])
    })
  }
})

describe('the run that is shown for a pass has each sink once, by its name in the lesson', () => {
  const SINKS = { drain: ['sink'], 'fan-out': ['sinks[0]', 'sinks[1]', 'sinks[2]'] }
  for (const entry of ENTRIES.filter(({ id }) => id in SINKS)) {
    test(entry.id, async () => {
      const verdict = await judge(solutionFile(entry), entry, { seed: 41, trace: true })
      const names = buildTrace(verdict).stages.map(({ name }) => name)
      assert.deepEqual(
        names.filter((name) => name !== 'source'),
        SINKS[entry.id],
      )
    })
  }
})
