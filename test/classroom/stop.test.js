// A class after its server has stopped, or has been replaced.
const assert = require('node:assert/strict')
const { readdirSync, readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { learner } = require('../support/cli')
const { needsTerminal, openTerminal } = require('../support/terminal')
const { eventually } = require('../support/waiting')
const { LOOPBACK, flat, pupil, startClass, verdict } = require('./class')

const restart = (t, { teacher, origin }, ...flags) =>
  startClass(t, { teacher, flags: ['--port', new URL(origin).port, ...flags] })

/** Runs the sender's timers 200 times as fast, and notes when it starts, tries and exits. */
const HURRY = `
if (process.argv[1].endsWith('sender.bundle.js')) {
  const note = (text) => require('node:fs').appendFileSync(__dirname + '/notes', text + '\\n')
  const timers = require('node:timers/promises')
  const [later, sleep] = [setTimeout, timers.setTimeout]
  globalThis.setTimeout = (callback, ms) => later(callback, ms / 200)
  timers.setTimeout = (ms) => (note(ms), sleep(ms / 200))
  process.on('exit', () => note('exit'))
}`

test('the sender outlasts a long stop and a --new, and ends on leave', async (t) => {
  const first = await startClass(t)
  const ana = pupil()
  writeFileSync(join(ana.cwd, 'hurry.js'), HURRY)
  ana.env.NODE_OPTIONS = `--require ${JSON.stringify(join(ana.cwd, 'hurry.js'))}`
  const notes = () => readFileSync(join(ana.cwd, 'notes'), { encoding: 'utf8', flag: 'a+' })
  const pauses = () => notes().split('\n').map(Number).filter(Boolean)
  await ana.run('join', first.urls.join, '--name', 'Ana')
  t.after(() => ana.run('leave'))
  await first.stop()
  await ana.verify('wrong.js')
  await eventually(() => pauses().reduce((sum, ms) => sum + ms, 0) > 180_000)

  const other = await restart(t, first, '--new')
  const setback = join(ana.home, 'joined', 'setback.json')
  await eventually(() => readFileSync(setback, 'utf8').includes('gone'))
  await other.stop()
  const back = await restart(t, first, '--resume')
  await eventually(() => ana.waiting() === '')
  assert.match(await back.csv(), /Ana,false,hello,false,1,1/)
  assert.ok(Math.max(...pauses()) <= 20_000)

  await back.stop()
  await eventually(() => notes().endsWith('exit\n'))
  await ana.verify('wrong.js')
  await eventually(() => !notes().endsWith('exit\n'))
  await ana.run('leave')
  await eventually(() => notes().endsWith('exit\n'))
})

test('verify does not warn of reports that it has just delivered', async (t) => {
  const room = await startClass(t)
  const ana = pupil()
  await ana.run('join', room.urls.join, '--name', 'Ana')
  // As the first release left them when its sender gave up.
  const old = verdict('hello', 'crashed', { at: Date.now() - 120_000 })
  const trouble = { id: 'unreachable', reason: 'ECONNREFUSED' }
  writeFileSync(ana.outbox, `${JSON.stringify({ version: 1, ...old })}\n`)
  const setback = JSON.stringify({ version: 1, report: old.id, trouble })
  writeFileSync(join(ana.home, 'joined', 'setback.json'), setback)
  assert.equal((await ana.verify('right.js')).stderr, '')
  assert.match(await room.csv(), /hello,true,2,1/)
})

test("the same --exercises keeps the board's choice, and another replaces it", async (t) => {
  let room = await startClass(t, { flags: ['--port', '0', '--exercises', 'hello,lines'] })
  await room.act('exercises', 'ids=drain')
  for (const [flags, columns, isTold] of [
    [[], ['drain'], false],
    [['--exercises', 'lines,hello'], ['drain'], true],
    [['--exercises', 'push'], ['push'], false],
  ]) {
    await room.stop()
    room = await restart(t, room, ...flags)
    assert.deepEqual((await room.board()).columns, columns)
    assert.equal(/board keeps/.test(flat(room.child.printed.stderr)), isTold)
  }
})

test('--resume brings back the class that --new put away, and loses no other', async (t) => {
  const first = await startClass(t)
  await (await first.seat('Kept')).report(verdict('hello'))
  const results = await first.csv()
  await first.stop()
  await (await restart(t, first, '--new')).stop() // nobody joins this one
  const other = await restart(t, first, '--new')
  await (await other.seat('Other')).report(verdict('push'))
  await other.stop()

  const back = await startClass(t, { teacher: first.teacher, flags: ['--resume'] })
  const { archive, ...urls } = back.urls
  assert.deepEqual(urls, { ...first.urls, resumed: true, learners: 1 })
  assert.equal(await back.csv(), results)
  assert.match(readFileSync(join(archive, 'results.csv'), 'utf8'), /Other/)
  assert.match(readdirSync(urls.folder).join(), /results-until-/)
  await back.stop()
  assert.deepEqual((await restart(t, first, '--resume')).urls, urls, 'the same command again')

  for (const [flags, message] of [
    [[], /there is none/],
    [['--new'], /only one/],
    [['--csv', 'out.csv'], /without .*--resume/],
  ]) {
    const { code, stderr } = await learner().run('classroom', ...LOOPBACK, '--resume', ...flags)
    assert.equal(code, 2)
    assert.match(flat(stderr), message)
  }
})

test('on a terminal, --new asks before it puts an active class away', needsTerminal, async (t) => {
  const first = await startClass(t)
  await first.seat('Ana')
  await first.stop()
  const terminal = await openTerminal(t, first.teacher, { rows: 40 })
  const startAnew = async () => {
    terminal.press('C-c')
    await terminal.sees(/\$\s*$/)
    terminal.type(`clear; stream-quest classroom ${LOOPBACK.join(' ')} --port 0 --new`)
  }
  await startAnew()
  await terminal.sees(/has 1 learner.*\[y\/N\]/s)
  assert.ok((await terminal.after('Enter', /resumed.*Ctrl-C/s)).includes(first.code))
  await startAnew()
  await terminal.sees(/\[y\/N\]\s*$/)
  await terminal.after('y', 'Enter', /--resume.*A new class.*Ctrl-C/s)
  await startAnew()
  await terminal.sees(/^The last class's records.*A new class/s) // an empty one needs no question
})
