const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readdirSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { it } = require('node:test')
const { ROOT, folderWith } = require('../support/folders')

const RULE = readFileSync(join(ROOT, 'scripts', 'rows.grit'), 'utf8')

it('the linter refuses an import that does not go down a row', () => {
  const refused = {
    'src/judge/up.ts': "export { a } from '../report/a'",
    'src/judge/type.ts': "export type { A } from '../cli/a'",
    'src/engine/probe/lazy.ts': "export const a = require('../../author/a')",
    'src/engine/record/up.ts': "export { a } from '../graph/a'",
    'src/trace/beside.ts': "export type A = import('../guide/a').A",
    'src/classroom/server/deep.ts': "export { a } from '../../cli/a'",
    'exercises/1-pipe/a/exercise.ts': "export { a } from '../../../src/author/a'",
  }
  const cwd = folderWith({
    ...refused,
    'src/judge/down.ts': "export { a } from '../engine/probe/a'",
    'rows.grit': RULE,
    'biome.json': '{ "plugins": ["rows.grit"] }',
  })
  const biome = join(ROOT, 'node_modules', '@biomejs', 'biome', 'bin', 'biome')
  const { stderr } = spawnSync(process.execPath, [biome, 'lint', '--colors=off'], {
    cwd,
    encoding: 'utf8',
  })
  assert.deepEqual(
    stderr.match(/^\S+\.ts(?=:\d+:\d+ plugin)/gm).sort(),
    Object.keys(refused).sort(),
  )
})

it('every folder of src/ has a row', () => {
  const folders = readdirSync(join(ROOT, 'src')).filter((name) => !name.includes('.'))
  assert.deepEqual(
    folders.filter((name) => !new RegExp(`[:|]${name}[|)]`).test(RULE)),
    [],
  )
})
