const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { test } = require('node:test')
const { needsBrowser, openPage } = require('../support/browser')
const { pupil, startClass, verdict } = require('./class')

const MARKUP = '<img src=x onerror=alert(1)>'

test('the board in Chromium', needsBrowser, async (t) => {
  let room = await startClass(t)
  const page = await openPage(t, { width: 1280, height: 720 })
  page.setDefaultTimeout(60_000)
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor()

  await t.test('stays locked without the token', async () => {
    await page.goto(`${room.origin}/board`)
    await shows('#locked', 'for the teacher')
    await page.goto(`${room.origin}/board?token=wrong`)
    await shows('#locked', 'for the teacher')
  })

  await t.test('takes the token out of the address bar, and survives a reload', async () => {
    await page.goto(room.urls.board)
    await shows('#nobody', 'Nobody has joined')
    assert.equal(page.url(), `${room.origin}/board`)
    await page.reload()
    await shows('#join', room.urls.join)
  })

  await t.test('follows a real learner from failing to passing', async () => {
    const ana = pupil()
    await ana.run('join', room.urls.join, '--name', MARKUP)
    await ana.verify('wrong.js')
    await shows('tbody td.f', '✕')
    await shows('#stuck li', MARKUP)
    await shows('#mistakes li', /hello.*now 1.*Wrong output.*wrong-output/)
    assert.equal(await page.locator('img').count(), 0)
    await ana.run('raise-hand')
    await page.getByRole('button', { name: 'Lower' }).click()
    await shows('#hands .empty')
    await ana.verify('right.js')
    await shows('tbody td.p', '✓')
    await shows('#stuck .empty')
  })

  await t.test('shows an unknown diagnosis as its id, and exports CSV', async () => {
    await (await room.seat('Grace')).report(verdict('lines', 'constructor'))
    await shows('#mistakes .diagnosis', /^constructor$/)
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')])
    assert.match(readFileSync(await download.path(), 'utf8'), /Grace,false,lines,false,1,1/)
  })

  await t.test('hides names everywhere, also after a reload', async () => {
    await page.getByLabel('Hide names').check()
    await page.reload()
    await shows('#stuck li', 'Learner')
    assert.doesNotMatch(await page.content(), /Grace|onerror/)
    await page.getByLabel('Hide names').uncheck()
  })

  await t.test('says when the server is gone, and comes back with it', async () => {
    await room.stop()
    await shows('#status', 'No connection')
    room = await startClass(t, { teacher: room.teacher })
    await shows('#status', 'Live')
  })

  await t.test('fits 30 learners by 45 exercises on a projector', async () => {
    await Promise.all(Array.from({ length: 28 }, (_none, n) => room.seat(`Long Name Number ${n}`)))
    await shows('thead', 'Learners: 30')
    assert.equal(await page.locator('tbody td:not(.total)').count(), 30 * 45)
    for (const [width, height] of [
      [1280, 720],
      [1920, 1080],
    ]) {
      await page.setViewportSize({ width, height })
      const overflows = await page.$$eval('html, main', (boxes) =>
        boxes.map(
          (box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth,
        ),
      )
      assert.deepEqual(overflows, [false, false], `${width}x${height}`)
    }
  })

  await t.test('finds, narrows and removes', async () => {
    await page.click('#remove-idle')
    await shows('thead', 'Learners: 2')
    await page.getByLabel('Core path only').check()
    await page.getByLabel('Find a learner').fill('gra')
    assert.equal(await page.locator('tbody td:not(.total)').count(), 14)
    page.once('dialog', (dialog) => dialog.accept())
    await page.hover('tbody th')
    await page.getByRole('button', { name: 'Remove 2 Grace' }).click()
    await shows('thead', 'Learners: 1')
  })

  await t.test('leads from the join URL to the guide', async () => {
    await page.goto(room.urls.join)
    await page.getByRole('link', { name: 'Read the lessons' }).click()
    await page.locator('a[href*="line-splitter"]').first().click()
    await shows('pre')
    assert.match(page.url(), /\/guide\/.*line-splitter/)
  })

  assert.deepEqual(page.errors, [])
})
