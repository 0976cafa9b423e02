const assert = require('node:assert/strict')
const { join } = require('node:path')
const { test } = require('node:test')
const { pathToFileURL } = require('node:url')
const { needsBrowser, openPage } = require('../support/browser')
const { learner } = require('../support/cli')
const { CHUNK_AS_LINE, HELLO, withBadChecksum, zipOf } = require('./classes')

const PHONE = { width: 360, height: 740 }

/** The text that lies beyond the right edge of the screen. */
function offScreen(page) {
  return page.evaluate(() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    const range = document.createRange()
    const found = []
    while (walker.nextNode()) {
      range.selectNode(walker.currentNode)
      if (range.getBoundingClientRect().right > innerWidth) found.push(walker.currentNode.data)
    }
    return found
  })
}

test('the index flags work that was not graded, and pages fit a phone', needsBrowser, async (t) => {
  const zip = await zipOf({
    'damaged/hello.js': HELLO,
    'large/hello.js': ' '.repeat(2 ** 20 + 1),
    'misnamed/helo.js': HELLO,
    'unopened/work.zip': 'no zip',
    'wrong/hello.js':
      'const words = "beep boop"; const loud = words.toUpperCase(); console.log(wrods)',
    'wrong/lines.js': CHUNK_AS_LINE,
    '####/hello.js': HELLO,
  })
  const inGbk = zip.toString('latin1').replaceAll('####/', '\xd5\xc5\xc8\xfd/')
  const room = learner({
    'all.zip': withBadChecksum(Buffer.from(inGbk, 'latin1'), 'damaged/hello.js'),
  })
  const [page] = await Promise.all([
    openPage(t, PHONE),
    room.run('grade', 'all.zip', '--exercises', 'hello,lines', '--feedback', 'out'),
  ])
  await page.goto(pathToFileURL(join(room.cwd, 'out/index.html')).href)
  const row = (name) => page.locator('tr', { has: page.getByRole('link', { name }) }).innerText()
  assert.match(await row('damaged'), /Not all graded.*damaged in its zip/s)
  assert.match(await row('large'), /Not all graded.*larger than 1 MB/s)
  assert.match(await row('misnamed'), /Not all graded.*helo.js \(hello\?\)/s)
  assert.match(await row('unopened'), /Not all graded.*cannot be unpacked/s)
  assert.match(await row('╒┼╚²'), /1\/2.*as UTF-8/s)
  assert.doesNotMatch(await row('wrong'), /Not all graded/)
  assert.deepEqual(await offScreen(page), [])

  await page.getByRole('link', { name: 'wrong' }).click()
  assert.deepEqual(await offScreen(page), [])
  assert.match(await page.locator('mark').first().innerText(), /wrods/)
})
