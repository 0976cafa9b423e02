const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { existsSync, readdirSync, renameSync, rmSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { it } = require('node:test')
const { BIN } = require('../support/cli')
const { folderWith } = require('../support/folders')
const { needsTerminal, openTerminal } = require('../support/terminal')
const { learnerInWorkspace, reference } = require('../support/workspaces')

const HELLO = '1-pipe/hello.ts'
const needsShell = { skip: process.platform === 'win32' }

/** Runs a line of shell in the workspace. `quest` is the command under test. */
function shell({ cwd, env }, line) {
  const script = `quest() { '${process.execPath}' '${BIN}' "$@"; }; ${line}`
  return spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' })
}

async function learnerWithPass() {
  const me = await learnerInWorkspace()
  me.save(HELLO, reference('hello'))
  await me.run('verify', HELLO)
  return me
}

it('asks on a terminal before it clears all progress', needsTerminal, async (test) => {
  const me = await learnerWithPass()
  const terminal = await openTerminal(test, me)
  terminal.type('stream-quest reset')
  await terminal.sees(/passes \(1\)[\s\S]*\[y\/N\]/)
  await terminal.after('Enter', /Nothing was cleared/)
  assert.equal((await me.json('completed')).length, 1)
  terminal.type('clear; stream-quest reset')
  await terminal.sees(/^Clear your passes/)
  await terminal.after('y', 'Enter', /progress is cleared/)
  assert.deepEqual(await me.json('completed'), [])

  await me.run('hint', 'hello')
  terminal.type('clear; stream-quest reset --yes')
  await terminal.sees(/^Your progress is cleared/)
})

it(
  'neither resets nor rebuilds a workspace that is renamed during watch',
  needsTerminal,
  async (test) => {
    const me = await learnerWithPass()
    const terminal = await openTerminal(test, { ...me, cwd: folderWith() })
    terminal.type(`cd '${me.cwd}'; stream-quest watch --exercise hello`)
    await terminal.sees(/hello\.ts +passed/)
    renameSync(me.cwd, `${me.cwd}-moved`)
    try {
      assert.doesNotMatch(await terminal.sees(/no longer at/), /Press `?x/)
      await terminal.after('x', 'y', 'n', /FILE-PIPE[\s\S]*no longer at/)
      assert.equal(existsSync(me.cwd), false)
    } finally {
      rmSync(me.cwd, { recursive: true, force: true })
      renameSync(`${me.cwd}-moved`, me.cwd)
    }
    assert.equal((await me.json('completed')).length, 1)
    await terminal.sees(/file-pipe\.ts +not started/)
  },
)

it(
  "knows a file's exercise through a link, into the workspace or out of it",
  needsShell,
  async () => {
    const me = await learnerInWorkspace()
    await me.run('select', 'upper')
    const outside = folderWith()
    renameSync(me.path('1-pipe'), join(outside, 'pipes'))
    symlinkSync(join(outside, 'pipes'), me.path('1-pipe'))
    symlinkSync(me.path('4-transform'), join(outside, 'shortcut'))
    const judged = (line) => JSON.parse(shell(me, `${line} --json`).stdout).exercise
    assert.equal(judged('cd 1-pipe; quest verify hello.ts'), 'hello')
    assert.equal(judged('cd 1-pipe; quest verify'), 'upper')
    assert.equal(judged(`cd '${outside}'; quest verify shortcut/lines.ts`), 'lines')
  },
)

it(
  'leaves nothing half written on a full disk, and fills an empty starter',
  needsShell,
  async () => {
    const me = await learnerInWorkspace()
    const [starter, config] = [HELLO, 'tsconfig.json'].map(me.read)
    rmSync(me.path(HELLO))
    const others = readdirSync(me.path('1-pipe'))
    assert.match(shell(me, 'ulimit -f 0; quest init').stderr, /free\s+space/)
    assert.deepEqual(readdirSync(me.path('1-pipe')), others)

    assert.equal(shell(me, 'ulimit -f 16; quest init').status, 2)
    assert.equal(existsSync(me.path('.stream-quest/types')), false)

    // The copy of this fits on the disk, but the starter does not.
    me.save('11-repair/fix-leak.ts', '// mine')
    assert.equal(shell(me, 'ulimit -f 1; quest reset fix-leak --starter').status, 2)
    assert.equal(me.read('11-repair/fix-leak.ts'), '// mine')

    for (const name of [HELLO, 'tsconfig.json']) me.save(name, '')
    assert.deepEqual((await me.json('init')).added, [HELLO])
    assert.deepEqual([HELLO, 'tsconfig.json'].map(me.read), [starter, config])
  },
)
