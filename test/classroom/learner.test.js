const assert = require('node:assert/strict')
const { once } = require('node:events')
const { mkdirSync, writeFileSync } = require('node:fs')
const { createServer } = require('node:http')
const { join } = require('node:path')
const { json } = require('node:stream/consumers')
const { test } = require('node:test')
const { needsTerminal, openTerminal } = require('../support/terminal')
const { eventually } = require('../support/waiting')
const { flat, pupil, startClass } = require('./class')

/** Lets anyone join, and hands each report to `onReport`. */
async function standIn(t, onReport) {
  const bodies = []
  const server = createServer(async (request, response) => {
    bodies.push(await json(request))
    if (request.url === '/api/report') onReport(response)
    else response.end('{"seat":1}')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  return { bodies, url: `http://127.0.0.1:${server.address().port}/code` }
}

test('join, verify with and without a server, raise a hand, leave', async (t) => {
  let room = await startClass(t)
  const ana = pupil()
  await ana.verify('right.js')
  const typed = room.urls.join.replace('http://', '').toUpperCase()
  const joined = await ana.run('join', typed, '--name', '`Ana` {number}')
  assert.match(flat(joined.stdout), /as `Ana` \{number\}\. .*source code is never sent/)
  assert.match(await room.csv(), /hello,true,0,0/)

  await room.stop()
  assert.equal((await ana.verify('wrong.js')).code, 1)
  assert.equal((await ana.json('raise-hand', '--exercise', 'lines')).delivered, false)
  room = await startClass(t, { teacher: room.teacher })
  await eventually(() => ana.waiting() === '')
  assert.match(await room.csv(), /hello,true,1,1,wrong-output/)
  assert.equal((await room.board()).hands[0].exercise, 'lines')

  await room.act('remove', 'number=1')
  assert.equal((await ana.json('raise-hand')).delivered, true, 'a removed learner comes back')
  assert.equal((await ana.json('join', '--name', 'Ana')).number, 1)
  assert.deepEqual(
    (await room.board()).learners.map(({ name }) => name),
    ['Ana'],
  )

  assert.deepEqual(await ana.json('leave'), { left: true, told: true, unsent: 0 })
  await ana.verify('wrong.js')
  assert.equal(ana.waiting(), '')
  assert.deepEqual((await room.board()).learners, [])
  assert.match(await room.csv(), /1,Ana,true,hello,true,1,1/)
})

test('a server that never answers neither holds nor changes a verdict', async (t) => {
  const held = []
  const { url, bodies } = await standIn(t, (response) => held.push(response))
  const ana = pupil()
  const alone = await ana.verify('wrong.js')
  await ana.run('join', url, '--name', 'Ana')
  assert.deepEqual(await ana.verify('wrong.js'), alone)
  await eventually(() => held.length > 0)
  assert.equal(held[0].closed, false, 'verify has ended while the request is still open')

  const [{ id, at, ...shared }] = bodies[1].reports
  assert.deepEqual(shared, {
    kind: 'verdict',
    exercise: 'hello',
    passed: false,
    diagnosis: 'wrong-output',
  })
  assert.doesNotMatch(JSON.stringify(bodies), /SECRET_SOURCE|wrong\.js/)

  held[0].end('<h1>Log in to the Wi-Fi</h1>')
  await eventually(() => held.length > 1)
  assert.deepEqual(bodies[2].reports, bodies[1].reports)
  held[1].end('{"seat":1}')
  await eventually(() => ana.waiting() === '')
})

test("one class's waiting results never reach another", async (t) => {
  const first = await standIn(t, (response) =>
    response.writeHead(403).end('{"error":{"id":"wrong-code"}}'),
  )
  const second = await standIn(t, (response) => response.end('{"seat":1}'))
  const ana = pupil()
  await ana.run('join', first.url, '--name', 'Ana')
  await ana.run('raise-hand')
  const { stdout } = await ana.run('join', `${second.url}2`, '--name', 'Ana')
  assert.match(flat(stdout), /left the class that you were in.*1 report could not be sent/)
  assert.deepEqual([ana.waiting(), second.bodies.length], ['', 1])
})

test('mistakes get a message and exit code 2', async (t) => {
  const room = await startClass(t)
  const ana = pupil()
  const refused = async (pattern, ...args) => {
    const { code, stderr } = await ana.run(...args)
    assert.equal(code, 2, stderr)
    assert.match(flat(stderr), pattern)
  }
  await refused(/Give the URL/, 'join')
  await refused(/--name/, 'join', room.urls.join)
  await refused(/not a join URL/, 'join', room.origin, '--name', 'A')
  await refused(/teacher's link/, 'join', room.urls.board, '--name', 'A')
  await refused(/control characters/, 'join', room.urls.join, '--name', '\x1b[2J')
  await refused(/not the code/, 'join', `${room.origin}/wrong`, '--name', 'A')
  await room.stop()
  await refused(/Nothing answers.*ECONNREFUSED/, 'join', room.urls.join, '--name', 'A')
  await refused(/not in a class/, 'raise-hand')
})

test('a damaged membership spoils no verdict', async () => {
  const ana = pupil()
  await ana.verify('right.js')
  mkdirSync(join(ana.home, 'joined'))
  writeFileSync(join(ana.home, 'joined', 'membership.json'), '{"version":1,"ori')
  const { code, stderr } = await ana.verify('right.js')
  assert.equal(code, 0)
  assert.match(stderr, /damaged/)
  assert.equal((await ana.json('leave')).left, true)
  assert.equal((await ana.json('leave')).left, false)
})

test("a server from before packs gets all but a pack's reports", async (t) => {
  const bodies = []
  const server = createServer(async (request, response) => {
    const body = await json(request)
    if (JSON.stringify(body).includes('harbour/'))
      return response.writeHead(400).end('{"error":{"id":"bad-request"}}')
    bodies.push(body)
    response.end('{"seat":1}')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())

  const ana = pupil()
  const passAbove = () =>
    ana.run('verify', 'harbour/solutions/1-basics/above.ts', '--exercise', 'harbour/above')
  await ana.run('pack', 'new', 'harbour')
  await ana.run('pack', 'add', 'harbour')
  await passAbove()
  const url = `http://127.0.0.1:${server.address().port}/code`
  assert.equal((await ana.run('join', url, '--name', 'Ana')).code, 0)
  await passAbove()
  await ana.verify('right.js')
  await eventually(() => ana.waiting() === '')
  assert.deepEqual(
    bodies.flatMap(({ reports = [] }) => reports.map(({ exercise }) => exercise)),
    ['hello'],
  )
})

test('a hand is about the exercise that was verified last, and says so', async (t) => {
  const room = await startClass(t)
  const ana = pupil()
  await ana.run('join', room.urls.join, '--name', 'Ana')
  await ana.run('select', 'lines')
  assert.equal((await ana.json('raise-hand')).exercise, 'lines')
  await ana.verify('wrong.js')
  assert.match(flat((await ana.run('raise-hand')).stdout), /asking about `?hello/)
  assert.equal((await room.board()).hands[0].exercise, 'hello')
  await ana.verify('right.js')
  await ana.run('select', 'push')
  assert.equal((await ana.json('raise-hand')).exercise, 'push', 'she has passed and moved on')
})

test('the example of a name is queried', needsTerminal, async (t) => {
  const room = await startClass(t)
  const ana = pupil()
  const { code, stderr } = await ana.run('join', room.urls.join, '--name', 'tu nombre')
  assert.deepEqual([code, (await room.board()).learners], [2, []])
  assert.match(stderr, /only an example/)

  await ana.run('join', room.urls.join, '--name', 'Bo')
  const terminal = await openTerminal(t, ana)
  terminal.type(`stream-quest join ${room.urls.join} --name "Your Name"`)
  await terminal.sees(/What should the board call you\?/)
  await terminal.after('Ana', 'Enter', /same person\?/)
  await terminal.after('n', 'Enter', /joined the class as Ana/)
})
