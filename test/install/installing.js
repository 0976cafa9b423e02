const assert = require('node:assert/strict')
const { execFile } = require('node:child_process')
const { cpSync, existsSync, readFileSync, realpathSync } = require('node:fs')
const { join } = require('node:path')
const { promisify } = require('node:util')
const { learner } = require('../support/cli')
const { ROOT, folderWith } = require('../support/folders')

const isWindows = process.platform === 'win32'

/** Resolves to stdout, and rejects unless the command succeeds. */
async function sh(cwd, command, args, env = process.env) {
  const shell = isWindows && command !== 'git'
  return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout
}

/** What a clone would hold if the working tree were committed now: no dist, no node_modules. */
async function freshClone() {
  const clone = folderWith()
  const listed = await sh(ROOT, 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ])
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file))
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
  await sh(clone, 'git', ['init', '--quiet'])
  await sh(clone, 'git', ['add', '--all'])
  await sh(clone, 'git', [
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '-qm',
    'Copy',
  ])
  return clone
}

/** Runs `npm install -g` into a new prefix. */
async function install(...args) {
  const prefix = folderWith()
  await sh(prefix, 'npm', ['install', '-g', '--prefix', prefix, ...args])
  return {
    bin: join(prefix, isWindows ? 'stream-quest.cmd' : 'bin/stream-quest'),
    folder: join(prefix, isWindows ? '' : 'lib', 'node_modules', 'stream-quest'),
  }
}

/** Uses an installed copy as a learner would, from a folder with no node_modules. */
async function assertWorks({ bin, folder }) {
  assert.equal(realpathSync(folder), folder)
  const { cwd, env } = learner({
    'class/ada/upper.js': readFileSync(join(ROOT, 'test/cases/upper/pass.require-through2.js')),
  })
  cpSync(join(ROOT, 'solutions'), join(cwd, 'references', 'all'), { recursive: true })
  const quest = (...args) => sh(cwd, bin, args, env)

  assert.match(await quest('select', 'upper'), /^UPPER/)
  await quest('verify', 'class/ada/upper.js')
  assert.match(await quest('completed'), /upper/)
  assert.match(await quest('guide'), /index\.html/)
  // Between them, the references load every package that the workshop supplies.
  const rows = JSON.parse(await quest('grade', 'references', '--json'))
  assert.equal(rows.length, JSON.parse(await quest('list', '--json')).length)
  assert.deepEqual(
    rows.filter(({ passed }) => !passed),
    [],
  )
}

module.exports = { sh, freshClone, install, assertWorks }
