const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { appendFileSync, readdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { learner } = require('../support/cli')
const { HELLO, outline, read, rowsOf, teacher, unwrapped, zipOf } = require('./classes')

const USES_HELPER = "require('./helper')"
const WRONG = "console.log('beep')"

test('each attempt on Canvas is judged with its own files, and the newest is explained', async () => {
  const room = teacher({
    'mended_1_100_hello.js': USES_HELPER,
    'mended_1_101_helper.js': WRONG,
    'mended_LATE_1_200_hello-1.js': USES_HELPER,
    'mended_LATE_1_201_helper-1.js': HELLO,
    'newest_2_999_hello.js': '(',
    'newest_2_1000_hello-1.js': '',
    'onlyhelper_3_100_hello.js': USES_HELPER,
    'onlyhelper_3_101_helper.js': WRONG,
    'onlyhelper_3_200_helper-1.js': HELLO,
    'oldhelper_4_100_helper.js': HELLO,
    'oldhelper_4_101_hello.js': '',
    'oldhelper_4_200_hello-1.js': USES_HELPER,
    'unmixed_5_100_hello.js': '',
    'unmixed_5_101_helper.js': HELLO,
    'unmixed_5_200_hello-1.js': USES_HELPER,
    'unmixed_5_201_helper-1.js': '',
    'worse_6_100_hello.js': USES_HELPER,
    'worse_6_101_helper.js': HELLO,
    'worse_6_200_helper-1.js': '',
  })
  const { stdout, stderr } = await room.run('grade', 'class', '--json')
  const rows = JSON.parse(stdout)
  assert.deepEqual(outline(rows), [
    'mended_1 hello pass',
    'newest_2 hello no-output',
    'oldhelper_4 hello pass',
    'onlyhelper_3 hello pass',
    'unmixed_5 hello no-output',
    'worse_6 hello pass',
  ])
  assert.equal(rows[1].file, 'newest_2_1000_hello-1.js')
  assert.match(unwrapped(stderr), /more than once.*?used: mended_LATE_1_200_hello-1.js/)
})

test('anonymous downloads, and names that start with a digit, get a row', async () => {
  const room = teacher({
    '2pac_11_100_notes.txt': '',
    '20240042_12_101_notes.txt': '',
    '20240043_LATE_13_102_notes.txt': '',
    'anon_14_text.html': '',
    'anon_3xK9p_103_notes.txt': '',
    'LATE_anon_3xK9p_104_hello.js': HELLO,
    'anon_LATE_15_105_notes.txt': '',
  })
  await room.run('grade', 'class', '--exercise', 'hello', '--gradebook', 'book.csv')
  assert.deepEqual(rowsOf(room, 'book.csv'), [
    '2pac_11,2pac,0,0',
    '20240042_12,20240042,0,0',
    '20240043_13,20240043,0,0',
    'anon_3xK9p,anon_3xK9p,1,1',
    'anon_14,anon_14,0,0',
    'anon_15,anon,0,0',
  ])
})

test('several downloads make one class, and work that is in two of them is judged once', async () => {
  const folder = (name) => `${name}_assignsubmission_file`
  const room = learner({
    'first.zip': await zipOf({
      [`${folder('Ada_1')}/hello.js`]: '(',
      [`${folder('Bo_2')}/hello.js`]: HELLO,
      'cy_3_200_hello-1.js': '',
    }),
    'late.zip': await zipOf({
      [`${folder('Ada_1')}_/hello.js`]: '',
      [`${folder('Bo_2')}/hello.js`]: HELLO,
      'renamed_3_100_hello.js': '(',
      'renamed_3_200_hello-1.js': '',
    }),
    'more/di/hello.js': HELLO,
  })
  const rows = await room.json('grade', 'first.zip', 'late.zip', 'more')
  assert.deepEqual(
    rows.map(({ name, file, otherFiles, diagnoses }) => [
      name,
      file,
      otherFiles.length,
      diagnoses[0]?.id,
    ]),
    [
      ['Ada', `late.zip/${folder('Ada_1')}_/hello.js`, 1, 'no-output'],
      ['Bo', `first.zip/${folder('Bo_2')}/hello.js`, 0, undefined],
      ['cy', 'first.zip/cy_3_200_hello-1.js', 1, 'no-output'],
      ['di', 'more/di/hello.js', 0, undefined],
    ],
  )
})

test('a regrade keeps the earlier gradebook, leaves no stale page, and gives no name away', async () => {
  const room = learner({
    'all/Ann Lee/a': '',
    'all/Ann-Lee/a': '',
    'all/bo/a': '',
    'late/Ann-Lee/a': '',
    'new/ann lee/a': '',
  })
  const grade = async (folder) =>
    unwrapped(
      (await room.run('grade', folder, '--gradebook', 'book.csv', '--feedback', 'out')).stderr,
    )
  const pages = () => readdirSync(join(room.cwd, 'out')).slice(1)
  await grade('all')
  const whole = read(room, 'book.csv')
  appendFileSync(join(room.cwd, 'out/bo.html'), 'Well done')

  const said = await grade('late')
  assert.match(
    said,
    /kept as `book.earlier-1.csv`.*Removed .*: Ann-Lee.html.*changed them: bo.html/,
  )
  assert.deepEqual(pages(), ['Ann-Lee-2.html', 'bo.html', 'index.html'])
  assert.doesNotMatch(await grade('late'), /kept as/)

  assert.match(await grade('new'), /kept as `book.earlier-2.csv`/)
  assert.deepEqual(pages(), ['ann-lee-3.html', 'bo.html', 'index.html'])
  assert.equal(read(room, 'book.earlier-1.csv'), whole)
})

test('pages keep their names after a run whose record named no owners', async () => {
  const room = learner({ 'all/Ann Lee/a': '', 'all/Ann-Lee/a': '', 'late/Ann-Lee/a': '' })
  await room.run('grade', 'all', '--feedback', 'out')
  const { '/pages': owners, ...record } = JSON.parse(read(room, 'out/.stream-quest-grade'))
  assert.ok(owners)
  writeFileSync(join(room.cwd, 'out/.stream-quest-grade'), JSON.stringify(record))
  await room.run('grade', 'late', '--feedback', 'out')
  assert.deepEqual(readdirSync(join(room.cwd, 'out')).slice(1), ['Ann-Lee-2.html', 'index.html'])
})

test('a folder of cloned repositories is a class', async () => {
  const room = learner({ 'origin/src/hello.js': HELLO, 'origin/README.md': '' })
  const git = (...args) => execFileSync('git', args, { cwd: room.cwd, stdio: 'ignore' })
  git('init', 'origin')
  git('-C', 'origin', 'add', '.')
  git('-C', 'origin', '-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '-m', 'a')
  for (const name of ['ada', 'bo']) git('clone', '--depth', '1', 'origin', `class/${name}`)
  assert.deepEqual(outline(await room.json('grade', 'class')), ['ada hello pass', 'bo hello pass'])
})
