const assert = require('node:assert/strict')
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { it } = require('node:test')
const { findEntry } = require('../../dist/src/course/course')
const { solutionFile } = require('../../dist/src/course/files')
const { createRandom } = require('../../dist/src/engine/trial/random')
const { learner } = require('../support/cli')
const { ROOT, folderWith } = require('../support/folders')

const FIXTURES = join(ROOT, 'test', 'fixtures')
const verify = (user, id, ...flags) =>
  user.run('verify', solutionFile(findEntry(id)), '--exercise', id, ...flags)
const completed = async (user) => (await user.json('completed')).map(({ id }) => id)
const stored = (user) => readFileSync(join(user.home, 'progress.json'), 'utf8')

function learnerWith(progress) {
  const user = learner()
  mkdirSync(user.home)
  writeFileSync(join(user.home, 'progress.json'), progress)
  return user
}

for (const fixture of readdirSync(FIXTURES).filter((name) => /^progress-v\d+\.json$/.test(name))) {
  it(`opens ${fixture} whole, and keeps it through a write`, async () => {
    const user = learnerWith(readFileSync(join(FIXTURES, fixture)))
    await verify(user, 'push')
    assert.deepEqual(await completed(user), ['hello', 'push', 'lines'])
    assert.equal((await user.json('current')).id, 'drain')
    const { hints, language } = JSON.parse(stored(user))
    assert.deepEqual([hints, language], [{ drain: 2 }, 'en'])
  })
}

it('loses no pass when verifies run at once', async () => {
  const user = learner()
  const ids = ['hello', 'file-pipe', 'push', 'sink']
  await Promise.all(ids.map((id) => verify(user, id)))
  assert.deepEqual(await completed(user), ids)
})

for (const damage of [
  '{"version":1,"completed":{"hel',
  '',
  '[]',
  '{"version":1,"completed":["hello"],"hints":{}}',
]) {
  it(`keeps a damaged file aside and says so: ${damage}`, async () => {
    const user = learnerWith(damage)
    const { code, stdout, stderr } = await verify(user, 'hello', '--json')
    assert.deepEqual([code, JSON.parse(stdout).passed], [0, true])
    const copy = readdirSync(user.home).find((name) => name.includes('damaged'))
    assert.equal(readFileSync(join(user.home, copy), 'utf8'), damage)
    assert.ok(stderr.includes(copy))
    assert.deepEqual(await completed(user), ['hello'])
  })
}

it("leaves a newer version's file alone", async () => {
  const user = learnerWith('{"version":99}')
  const { code, stderr } = await verify(user, 'hello')
  assert.deepEqual([code, stored(user)], [0, '{"version":99}'])
  assert.match(stderr, /newer/)
})

it('gives the verdict, with a warning, when the folder cannot be written', async () => {
  const user = learner({}, { STREAM_QUEST_HOME: join(folderWith({ file: '' }), 'file', 'home') })
  const { code, stdout, stderr } = await verify(user, 'hello')
  assert.equal(code, 0)
  assert.match(stdout, /Passed/)
  assert.match(stderr, /could not be saved[\s\S]*STREAM_QUEST_HOME/)
})

it('loses no recorded pass when writers are killed at 200 random moments', async () => {
  const home = folderWith()
  const writer = `const { ProgressStore } = require(${JSON.stringify(join(ROOT, 'dist/src/progress/store'))})
    const store = new ProgressStore(process.argv[1], (problem) => { console.error(problem); process.exit(1) })
    for (let count = 0; count < 500; count++) {
      const id = process.argv[2] + '-' + count
      if (store.update((progress) => { progress.completed[id] = 'now' })) require('fs').writeSync(1, id + '\\n')
    }`
  const random = createRandom(41)
  const recorded = []
  const killOne = async (name) => {
    const child = spawn(process.execPath, ['-e', writer, home, name], {
      env: {},
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    let printed = ''
    child.stdout.on('data', (text) => {
      printed += text
    })
    child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), random.int(0, 12)))
    assert.deepEqual(await once(child, 'close'), [null, 'SIGKILL'])
    recorded.push(...printed.split('\n').slice(0, -1))
  }
  await Promise.all(
    ['a', 'b'].map(async (lane) => {
      for (let round = 0; round < 100; round++) await killOne(lane + round)
    }),
  )
  const { completed } = JSON.parse(readFileSync(join(home, 'progress.json'), 'utf8'))
  assert.ok(recorded.length >= 200)
  assert.deepEqual(
    recorded.filter((id) => !completed[id]),
    [],
  )
})
