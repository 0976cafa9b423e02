// Shell scripts stand in for Windows' programs here. test/wine runs the same code in Windows Node.
const assert = require('node:assert/strict')
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const { chmodSync, existsSync, readFileSync } = require('node:fs')
const { delimiter, join } = require('node:path')
const { describe, it } = require('node:test')
const { SILENCE_MS } = require('../../dist/src/engine/trial/limits')
const { residentMegabytes } = require('../../dist/src/judge/memory')
const { killTree, killTreesSync } = require('../../dist/src/judge/process-tree')
const { windowsProgram } = require('../../dist/src/judge/system-programs')
const { watchLimits } = require('../../dist/src/judge/watchdog')
const { learner } = require('../support/cli')
const { folderWith } = require('../support/folders')
const { eventually } = require('../support/waiting')

const options = { skip: process.platform === 'win32', timeout: 60_000 }
const HANG = 'exec sleep 120'

/** A folder with a program that adds its arguments to a file beside it, then runs `script`. */
function folderWithProgram(name, script = '') {
  const folder = folderWith({ [name]: `#!/bin/sh\necho "$@" >> "$0.calls"\n${script}\n` })
  const file = join(folder, name)
  chmodSync(file, 0o755)
  const calls = () => (existsSync(`${file}.calls`) ? readFileSync(`${file}.calls`, 'utf8') : '')
  return { folder, calls }
}

function installInWindows(name, script) {
  const { folder, calls } = folderWithProgram(`System32/${name}.exe`, script)
  process.env.SystemRoot = folder
  return calls
}

function pretendPlatform(test, value) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')
  Object.defineProperty(process, 'platform', { value })
  test.after(() => Object.defineProperty(process, 'platform', real))
}

describe('a process is killed', options, () => {
  const TASKKILLS = {
    fails: ['taskkill', 'exit 1'],
    'only says that it worked': ['taskkill', 'exit 0'],
    hangs: ['taskkill', HANG],
    'is missing': ['another', ''],
  }
  const KILLS = { '': killTree, ' as the runner exits': ({ pid }) => killTreesSync([pid]) }
  for (const [how, [name, script]] of Object.entries(TASKKILLS)) {
    for (const [when, kill] of Object.entries(KILLS)) {
      it(`if taskkill ${how}${when}`, async () => {
        installInWindows(name, script)
        const child = spawn('sleep', ['120'])
        kill(child)
        assert.deepEqual(await once(child, 'exit'), [null, 'SIGKILL'])
      })
    }
  }

  it('after taskkill has had its turn at the whole tree', async () => {
    const calls = installInWindows('taskkill', 'kill -0 "$2" && echo alive >> "$0.calls"')
    const child = spawn('sleep', ['120'])
    await killTree(child)
    assert.equal(calls(), `/pid ${child.pid} /t /f\nalive\n`)
  })

  it('but not once it has exited, when its id may be in other use', async () => {
    const calls = installInWindows('taskkill')
    const child = spawn('true')
    await once(child, 'exit')
    await killTree(child)
    assert.equal(calls(), '')
  })
})

describe('the limits', options, () => {
  it("include the memory that tasklist reports, in any locale's digits", async (test) => {
    pretendPlatform(test, 'win32')
    installInWindows('tasklist', `echo '"node.exe","7","Console","1","614.400 K"'`)
    const overrun = await new Promise((resolve) => watchLimits(7, () => 0, resolve))
    assert.equal(overrun, 'memory')
  })

  it('do not wait for a tasklist that hangs', async (test) => {
    pretendPlatform(test, 'win32')
    const calls = installInWindows('tasklist', HANG)
    let now = 0
    test.mock.method(process, 'uptime', () => now / 1000)
    test.mock.timers.enable({ apis: ['setInterval'] })
    const pass = (ms) => {
      for (const end = now + ms; now < end; test.mock.timers.tick(100)) now += 100
    }
    const overruns = []
    watchLimits(
      7,
      () => 0,
      (which) => overruns.push(which),
    )
    pass(SILENCE_MS / 2)
    await eventually(calls)
    pass(SILENCE_MS / 2)
    assert.deepEqual(overruns, ['silence'])
    assert.equal(calls(), '/fi PID eq 7 /fo csv /nh\n')
  })
})

describe('no program is taken from', options, () => {
  it('a SystemRoot that is empty or relative', () => {
    for (const root of ['', '.']) {
      process.env.SystemRoot = root
      assert.match(windowsProgram('taskkill').file, /^C:\\Windows.System32.taskkill\.exe$/)
    }
  })

  it('PATH, to measure memory', { skip: !existsSync('/bin/ps') }, async (test) => {
    pretendPlatform(test, 'darwin')
    const { folder, calls } = folderWithProgram('ps')
    const { PATH } = process.env
    test.after(() => Object.assign(process.env, { PATH }))
    process.env.PATH = folder + delimiter + PATH
    assert.ok((await residentMegabytes(process.pid, test.signal)) > 1)
    assert.equal(calls(), '')
  })

  it('PATH, to clean up after a killed runner', async () => {
    const { folder, calls } = folderWithProgram('rm')
    const user = learner(
      {
        'a.js': "require('fs').writeFileSync('input', process.argv[2]); setInterval(() => {}, 50)",
      },
      { PATH: folder + delimiter + process.env.PATH },
    )
    const runner = user.start('verify', 'a.js', '--exercise', 'file-pipe')
    const note = join(user.cwd, 'input')
    const input = await eventually(() => existsSync(note) && readFileSync(note, 'utf8'))
    runner.kill('SIGKILL')
    await eventually(() => calls() || !existsSync(input))
    assert.equal(calls(), '')
  })
})
