const assert = require('node:assert/strict')
const { appendFileSync, readdirSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { pathToFileURL } = require('node:url')
const { findEntry } = require('../../dist/src/course/course')
const { sourceFor } = require('../../dist/src/course/sources')
const { readClass } = require('../../dist/src/grade/download')
const { identicalNotices } = require('../../dist/src/grade/identical')
const { pageNames } = require('../../dist/src/grade/page-files')
const { collectSubmissions } = require('../../dist/src/grade/submissions')
const { needsBrowser, openPage } = require('../support/browser')
const { folderWith } = require('../support/folders')
const { HELLO, read, teacher } = require('./classes')

test('the gradebook has every learner and every exercise of the assignment', async () => {
  const room = teacher({
    'Ada L_1_assignsubmission_file/hello.js': HELLO,
    'bo/hello.js': '',
    '=cy/a.txt': '',
  })
  await room.run('grade', 'class', '--exercises', 'writable, 15,HELLO', '--gradebook', 'book.csv')
  assert.deepEqual(read(room, 'book.csv').split('\r\n'), [
    '\ufefflearner,name,hello,sink,typewriter,uploader,batch,lines,total',
    "'=cy,'=cy,0,0,0,0,0,0,0",
    'Ada L_1_assignsubmission_file,Ada L,1,0,0,0,0,0,1',
    'bo,bo,0,0,0,0,0,0,0',
    '',
  ])
})

test('a file is replaced only while it is as grade wrote it, and is never graded', async () => {
  const room = teacher({ 'ada/hello.js': HELLO }, { FORCE_COLOR: '1' })
  const grade = (...flags) => room.run('grade', 'class', '--seed', '7', ...flags)
  const flags = ['--out', 'class/rows.csv', '--feedback', 'class/pages']
  await grade(...flags)
  const again = await grade(...flags)
  assert.equal(again.code, 0)
  assert.doesNotMatch(again.stdout, /pages|rows/)
  assert.equal(read(room, 'class/rows.csv'), (await grade('--csv')).stdout)

  appendFileSync(join(room.cwd, 'class/pages/ada.html'), 'Well done')
  const refused = await grade(...flags)
  assert.deepEqual([refused.code, refused.stdout], [2, ''])
  assert.match(refused.stderr, /has been changed since/)
  assert.match(read(room, 'class/pages/ada.html'), /Well done$/)

  await grade('--out', 'table.txt', '--exercises', 'core')
  assert.match(read(room, 'table.txt'), /^Learner .*\nada +1 +0 +13 +1\/14\n/)
})

test(
  'a page holds the report of verify, as text, and nothing of anyone else',
  needsBrowser,
  async (t) => {
    const room = teacher({ 'ada/hello.js': "console.log('<img src=x>')", 'bobbin/hello.js': HELLO })
    const [page, { stdout: verified }] = await Promise.all([
      openPage(t),
      room.run('verify', 'class/ada/hello.js', '--exercise', 'hello', '--seed', '7'),
      room.run('grade', 'class', '--exercises', '1,2', '--seed', '7', '--feedback', 'out'),
    ])
    assert.deepEqual(readdirSync(join(room.cwd, 'out')).slice(1), [
      'ada.html',
      'bobbin.html',
      'index.html',
    ])
    await page.goto(pathToFileURL(join(room.cwd, 'out/index.html')).href)
    await page.getByRole('link', { name: 'ada' }).click()
    const report = (await page.locator('pre').innerText()).replace(/.*\n/, '')
    assert.ok(report.includes('<img src=x>') && verified.includes(report))
    assert.match(await page.locator('body').innerText(), /Passed: 0 of 2.*Missing file-pipe/s)
    assert.equal(await page.locator('img, a').count(), 0)
    assert.doesNotMatch(read(room, 'out/ada.html'), /bobbin/)
  },
)

test('no two pages share a name, on any disk', () => {
  const people = ['Index', 'a/b', 'A b', 'nul', '..', '李 雷'].map((name) => ({
    learner: name,
    name,
  }))
  assert.deepEqual(pageNames(people), [
    'Index-2.html',
    'a-b.html',
    'A-b-2.html',
    'nul-2.html',
    'learner.html',
    '李-雷.html',
  ])
})

test('--gradescope takes the folder for one submission', async () => {
  const room = teacher({ 'hello.js': HELLO, 'src/upper.js': '(', 'what.js': '' })
  const { code, stdout } = await room.run(
    'grade',
    'class',
    '--gradescope',
    '--exercises',
    '1,14,15',
  )
  const { score, output, tests } = JSON.parse(stdout)
  assert.deepEqual([code, score], [0, 1])
  assert.match(output, /1 of 3.*no exercise: what\.js/s)
  assert.deepEqual(
    tests.map((one) => [one.name, one.score, one.max_score, one.status]),
    [
      ['hello', 1, 1, 'passed'],
      ['upper', 0, 1, 'failed'],
      ['lines', 0, 1, 'failed'],
    ],
  )
  assert.match(tests[1].output, /upper\.js:1/)
  assert.match(tests[2].output, /No file/)
})

test('long identical solutions get a notice, and short ones and starters none', async () => {
  const entry = findEntry('line-splitter')
  const reference = sourceFor(entry, 'solution', 'a.js')
  const own = `${reference}\nconsole.error('done')`
  const starter = `${sourceFor(entry, 'starter', 'a.js')}\nmodule.exports = 1`
  const texts = {
    a: reference,
    b: own,
    c: `// Mine\r\n${own.replaceAll('  ', '\t')}`,
    d: `${own};`,
    e: starter,
    f: starter,
  }
  const files = Object.entries(texts).flatMap(([name, text]) => [
    [`${name}/line-splitter.js`, text],
    [`${name}/hello.js`, HELLO],
  ])
  const division = await readClass(folderWith(Object.fromEntries(files)))
  assert.deepEqual(identicalNotices(collectSubmissions(division, [findEntry('hello'), entry])), [
    { key: 'grade.notice.same-as-reference', values: { id: 'line-splitter', learners: 'a' } },
    { key: 'grade.notice.same-as-classmate', values: { id: 'line-splitter', learners: 'b, c' } },
  ])
})
