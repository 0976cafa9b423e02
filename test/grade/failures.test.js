const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { randomBytes } = require('node:crypto')
const { existsSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { BIN, learner } = require('../support/cli')
const {
  HELLO,
  outline,
  read,
  rowsOf,
  teacher,
  unwrapped,
  withBadChecksum,
  zipOf,
} = require('./classes')

const FLAGS = ['--exercises', 'hello,upper', '--gradebook', 'book.csv']
const posixOnly = { skip: process.platform === 'win32' }

test(
  'a zip that finds no room gets empty cells, and the others their marks',
  posixOnly,
  async () => {
    const room = teacher({
      'ada.zip': await zipOf({ 'hello.js': HELLO, 'photo.png': randomBytes(2 ** 22) }),
      'bo.zip': await zipOf({ 'hello.js': HELLO }),
    })
    const command = [process.execPath, BIN, 'grade', 'class', ...FLAGS, '--feedback', 'out']
    const limited = ['-c', 'ulimit -f 2048; exec "$@"', 'sh', ...command]
    const { status, stderr } = spawnSync('sh', limited, { ...room, encoding: 'utf8' })
    assert.equal(status, 3)
    assert.deepEqual(rowsOf(room, 'book.csv'), ['ada,ada,,,', 'bo,bo,1,0,1'])
    assert.equal(unwrapped(stderr).match(/`ada.zip` was not graded.*?temporary folder/g).length, 1)
    assert.match(read(room, 'out/ada.html'), /The grader itself failed/)
    assert.doesNotMatch(read(room, 'out/ada.html'), /temporary|No file/)
  },
)

test('with no temporary folder, nobody gets a 0', async () => {
  const files = {
    'class/ada/hello.js': HELLO,
    'class/bo.zip': await zipOf({ 'hello.js': HELLO }),
    'all.zip': await zipOf({ 'ada/hello.js': HELLO }),
  }
  const room = learner(files, { TMPDIR: 'gone', TEMP: 'gone', TMP: 'gone' })
  const whole = await room.run('grade', 'all.zip', ...FLAGS, '--json')
  assert.deepEqual([whole.code, JSON.parse(whole.stdout).error.id], [3, 'internal'])
  assert.match(unwrapped(whole.stderr), /temporary folder `gone` \(ENOENT\)/)
  assert.equal(existsSync(join(room.cwd, 'book.csv')), false)

  const { code } = await room.run(
    'grade',
    'class',
    '--exercise',
    'hello',
    '--gradebook',
    'book.csv',
  )
  assert.deepEqual([code, rowsOf(room, 'book.csv')], [3, ['ada,ada,,', 'bo,bo,,']])
})

test('a damaged file gets a notice and no verdict, and the rest of its zip is graded', async () => {
  const zip = await zipOf({
    'ada/hello.js': HELLO,
    'bo/hello.js': "require('./words')",
    'bo/words.js': HELLO,
    'cy/hello.js': HELLO,
    'cy/photo.png': 'png',
    'di/work.zip': await zipOf({ 'hello.js': HELLO }),
  })
  const names = ['ada/hello.js', 'bo/words.js', 'cy/photo.png', 'di/work.zip']
  const room = learner({ 'all.zip': names.reduce(withBadChecksum, zip) })
  const { code, stdout, stderr } = await room.run('grade', 'all.zip', '--json')
  const rows = JSON.parse(stdout)
  assert.equal(code, 0)
  assert.deepEqual(outline(rows), ['ada hello ungraded', 'bo hello ungraded', 'cy hello pass'])
  assert.match(rows[1].error, /`bo\/words.js` is damaged in its zip \(CRC\)/)
  assert.deepEqual(stderr.match(/[^`]+(?=` is damaged)/g), names)
})

test('a solution is not blamed for a file that was too large to copy', async () => {
  const room = teacher({
    'ada/hello.js': "require('./words')",
    'ada/words.js': HELLO.padEnd(11 * 2 ** 20),
  })
  const [{ error, diagnoses }] = await room.json('grade', 'class')
  assert.match(error, /`ada\/words.js` is larger than 10 MB/)
  assert.deepEqual(diagnoses, [])
})
