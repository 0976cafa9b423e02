const { existsSync } = require('node:fs')
const { delimiter, join } = require('node:path')

const candidates = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  )
const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync)

/** Options for a test that needs a browser. .ci/run sets the variable, so there none is skipped. */
const needsBrowser = {
  skip:
    !executablePath &&
    !process.env.STREAM_QUEST_REQUIRE_TOOLS &&
    'Chromium is not installed; set CHROMIUM to its path',
}

/** A page in real Chromium. Its `errors` gathers uncaught exceptions. */
async function openPage(test, viewport = { width: 1280, height: 800 }) {
  const { chromium } = require('playwright-core')
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
  })
  test.after(() => browser.close())
  const page = await browser.newPage({ viewport })
  page.errors = []
  page.on('pageerror', (error) => page.errors.push(error))
  return page
}

module.exports = { needsBrowser, openPage }
