const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { existsSync, symlinkSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { catalog } = require('../../dist/src/course/course')
const { CHUNK_AS_LINE, HELLO, LINES, outline, teacher } = require('./classes')

const posixOnly = { skip: process.platform === 'win32' }

test('gives the verdicts of verify on one seed, exits 0 and stores nothing', async () => {
  const room = teacher({
    'ada/a/LINES.js': LINES,
    'ada/hello.js': HELLO,
    'bo/lines.js': CHUNK_AS_LINE,
    'bo/notes.txt': '',
  })
  const { code, stdout, stderr } = await room.run('grade', 'class', '--json')
  const rows = JSON.parse(stdout)
  assert.equal(code, 0)
  assert.deepEqual(outline(rows), ['ada hello pass', 'ada lines pass', 'bo lines chunk-boundaries'])
  assert.equal(existsSync(room.home), false)
  assert.match(stderr, /^bo\n {2}- 1 file matches no exercise: notes\.txt$/m)
  assert.match(stderr, /#\] 3\/3/)

  const [, seed] = /with seed (\d+)/.exec(stderr)
  assert.ok(rows.every((row) => row.seed === Number(seed)))
  const verdict = await room.json(
    'verify',
    'class/bo/lines.js',
    '--exercise',
    'lines',
    '--seed',
    seed,
  )
  assert.deepEqual(rows[2], {
    ...verdict,
    learner: 'bo',
    name: 'bo',
    file: 'bo/lines.js',
    otherFiles: [],
  })
})

test('the table has every learner, and honours --exercise and --seed', async () => {
  const room = teacher({
    'ada/hello.js': HELLO,
    'ada/lines.js': LINES,
    'bo/hello.js': '',
    'cy/helo.js': HELLO,
  })
  const { stdout } = await room.run('grade', 'class', '--exercise', '1', '--seed', '41')
  assert.match(stdout, /^ada +1 +0 +0 +1\/1\nbo +0 +1 +0 +0\/1\ncy +0 +0 +1 +0\/1$/m)
  assert.match(stdout, /^hello +1 +1 +1 +no-output \(1\)$/m)
  assert.match(stdout, /^bo +hello +no-output$/m)
  assert.match(stdout, /matches no exercise: helo\.js \(hello\?\)/)
  assert.match(stdout, /seed 41\b/)
  assert.doesNotMatch(stdout, /lines/)
})

test('of two files for one exercise a passing one counts, and the teacher is told', async () => {
  const room = teacher({
    'ada/hello.js': '',
    'ada/new/hello.ts': HELLO,
    'bo/hello.js': '',
    'bo/old/hello.js': '(',
  })
  const { stdout, stderr } = await room.run('grade', 'class', '--json')
  const rows = JSON.parse(stdout)
  assert.deepEqual(outline(rows), ['ada hello pass', 'bo hello no-output'])
  assert.deepEqual([rows[0].file, rows[0].otherFiles], ['ada/new/hello.ts', ['ada/hello.js']])
  assert.match(stderr, /one that passes counts.* new\/hello\.ts \(hello\)/s)
})

test('in a workspace, starters that were never changed are missing, not failed', async () => {
  const room = teacher({})
  await Promise.all([room.run('init', 'class/ada'), room.run('init', 'class/bo', '--js')])
  writeFileSync(join(room.cwd, 'class/ada/4-transform/lines.js'), CHUNK_AS_LINE)
  writeFileSync(join(room.cwd, 'class/bo/1-pipe/hello.js'), HELLO)
  const { stdout, stderr } = await room.run('grade', 'class', '--json')
  const rows = JSON.parse(stdout)
  const worked = rows.filter(({ untouched }) => !untouched)
  assert.deepEqual(outline(worked), ['ada lines chunk-boundaries', 'bo hello pass'])
  assert.deepEqual(
    [rows.length, rows.filter(({ passed }) => passed).length],
    [2 * catalog().length, 1],
  )
  assert.doesNotMatch(stderr, /no exercise/)
  assert.match(stderr, /^Grading 2 solutions .*\] 2\/2$/ms)
  const junit = await room.run('grade', 'class', '--junit', '--exercise', 'hello')
  assert.match(junit.stdout, /tests="2" failures="0" errors="0" skipped="1".*<skipped /s)
})

test('files that cannot be read are reported, and the rest are graded', posixOnly, async () => {
  const room = teacher({ 'ada/hello.js': HELLO, 'ada/upper.js': ' '.repeat(2 ** 20 + 1) })
  symlinkSync('lines.js', join(room.cwd, 'class/ada/lines.js'))
  execFileSync('mkfifo', [join(room.cwd, 'class/ada/push.js')])
  const { code, stdout } = await room.run('grade', 'class', '--json')
  const [hello, push, upper, lines] = JSON.parse(stdout)
  assert.deepEqual(
    [code, hello.passed, push.passed, upper.passed, lines.passed],
    [0, true, false, false, false],
  )
  assert.match(push.error, /not an ordinary file/)
  assert.match(upper.error, /larger than 1 MB/)
  assert.match(lines.error, /cannot be read.*ELOOP/)
})

test("hanging solutions in every place change nobody else's verdict", async () => {
  const room = teacher({
    'a/hello.js': 'for (;;);',
    'b/hello.js': 'setInterval(() => {}, 50)',
    'c/hello.js': HELLO,
    'c/lines.js': LINES,
    'd/lines.js': CHUNK_AS_LINE,
  })
  assert.deepEqual(outline(await room.json('grade', 'class', '--jobs', '2')), [
    'a hello never-exits',
    'b hello never-exits',
    'c hello pass',
    'c lines pass',
    'd lines chunk-boundaries',
  ])
})

for (const [args, message] of [
  [[], /Name the folder/],
  [['nowhere'], /no folder `nowhere`/],
  [['class/ada/1-pipe/hello.js'], /is not a folder/],
  [['class/ada'], /no learners' folders/],
  [['class/ada/1-pipe'], /no learners' folders/],
  [['class', '--csv', '--junit'], /only one of/],
  [['class', '--csv', '--gradescope'], /only one of/],
  [['class', 'class', '--gradescope'], /one submission/],
  [['class', '--sheet', 'a.csv'], /Add `--gradebook FILE`/],
  [['class', '--column', 'a'], /Add `--sheet FILE`/],
  [['class', '--jobs', '0'], /not a number of jobs/],
  [['class', '--exercise', '1', '--exercise=2'], /`--exercise` is given twice/],
  [['class', '--exercise', '1', '--exercises', '2'], /not both/],
  [['class', '--exercises', 'hello,linse'], /no exercise `linse`\. Did you mean `lines`/],
  [['class', '--out', 'a.csv', '--gradebook', './a.csv'], /Two outputs/],
  [['class', '--out', 'class/ada/1-pipe/hello.js'], /did not write it/],
  [['class', '--feedback', 'class/ada/1-pipe/hello.js'], /cannot be written \(ENOTDIR\)/],
]) {
  test(`refuses: grade ${args.join(' ')}`, async () => {
    const { code, stdout, stderr } = await teacher({ 'ada/1-pipe/hello.js': HELLO }).run(
      'grade',
      ...args,
    )
    assert.deepEqual([code, stdout], [2, ''])
    assert.match(stderr, message)
  })
}
