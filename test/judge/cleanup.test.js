const assert = require('node:assert/strict')
const { existsSync, readdirSync, readFileSync } = require('node:fs')
const { connect } = require('node:net')
const { join } = require('node:path')
const { describe, it } = require('node:test')
const { learner } = require('../support/cli')
const { folderWith } = require('../support/folders')
const { eventually } = require('../support/waiting')

const START_GRANDCHILD = `const { pid } = require('child_process').spawn(
  process.execPath, ['-e', 'setTimeout(() => {}, 120000)'], { detached: true, stdio: 'ignore' })
require('fs').writeFileSync('pids.tmp', JSON.stringify([process.pid, pid]))
require('fs').renameSync('pids.tmp', 'pids')
`

function isRunning(pid) {
  try {
    process.kill(pid, 0)
    // In a container, nothing may be there to collect a dead orphan.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

async function assertNothingLeft(user, temp) {
  const pids = JSON.parse(readFileSync(join(user.cwd, 'pids'), 'utf8'))
  await eventually(() => !pids.some(isRunning) && readdirSync(temp).length === 0)
}

describe('no process or temporary file outlives a verify', { concurrency: 2 }, () => {
  it('that ends by itself', async () => {
    const temp = folderWith()
    const user = learner({ 'a.js': `${START_GRANDCHILD}process.exit()` }, { TMPDIR: temp })
    assert.equal((await user.run('verify', 'a.js', '--exercise', 'file-pipe')).code, 1)
    await assertNothingLeft(user, temp)
  })

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL']) {
    it(`that gets ${signal} while the solution loops`, async () => {
      const temp = folderWith()
      const user = learner(
        { 'a.js': `${START_GRANDCHILD}for (const end = Date.now() + 120000; Date.now() < end; );` },
        { TMPDIR: temp },
      )
      const runner = user.start('verify', 'a.js', '--exercise', 'file-pipe')
      await eventually(() => existsSync(join(user.cwd, 'pids')))
      assert.notDeepEqual(readdirSync(temp), [])
      runner.kill(signal)
      const { code, stdout } = await runner.result
      assert.deepEqual(
        [code, stdout],
        [{ SIGINT: 130, SIGTERM: 143, SIGHUP: 129, SIGKILL: null }[signal], ''],
      )
      await assertNothingLeft(user, temp)
    })
  }
})

it("keeps a solution's server on loopback, and closes its port", async () => {
  const user = learner({
    'a.js': `const server = require('http').createServer((req, res) => res.end()).listen(process.argv[2], () =>
      require('fs').writeFileSync('address', JSON.stringify(server.address())))`,
  })
  await user.run('verify', 'a.js', '--exercise', 'http-server')
  const { address, port } = JSON.parse(readFileSync(join(user.cwd, 'address'), 'utf8'))
  assert.equal(address, '127.0.0.1')
  const result = await new Promise((resolve) =>
    connect(port, address, resolve).on('error', resolve).unref(),
  )
  assert.equal(result?.code, 'ECONNREFUSED')
})
