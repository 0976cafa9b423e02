const assert = require('node:assert/strict')
const { appendFileSync, readdirSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { test } = require('node:test')
const { filesInTheWay, writeGuide } = require('../../dist/src/guide/write')
const { learner } = require('../support/cli')
const { folderWith } = require('../support/folders')

test('writes beside other files, and again over its own', async () => {
  const { cwd, run, json } = learner({ 'stream-quest-guide/notes.txt': 'mine' })
  assert.match((await run('guide')).stdout, /file:.*stream-quest-guide\/index\.html/)
  const { folder, files } = await json('guide')
  assert.equal(folder, join(cwd, 'stream-quest-guide'))
  assert.ok(files.every((file) => readdirSync(folder).includes(file)))
  assert.equal(readFileSync(join(folder, 'notes.txt'), 'utf8'), 'mine')
})

test("writes nothing where a user's file is in the way", async () => {
  const { cwd, run } = learner({ 'site/lines.html': 'mine' })
  const { code, stderr } = await run('guide', 'site')
  assert.equal(code, 2)
  assert.match(stderr, /lines\.html` is in the way/)
  assert.deepEqual(readdirSync(join(cwd, 'site')), ['lines.html'])
  assert.equal(readFileSync(join(cwd, 'site/lines.html'), 'utf8'), 'mine')
})

test('a page of an older guide may be replaced, unless it was edited', () => {
  const folder = folderWith()
  const version = (text) => new Map(['a.html', 'b.html'].map((name) => [name, name + text]))
  writeGuide(folder, version('old'))
  assert.deepEqual(filesInTheWay(folder, version('new')), [])
  appendFileSync(join(folder, 'b.html'), 'my note')
  assert.deepEqual(filesInTheWay(folder, version('new')), [join(folder, 'b.html')])
})

test('a file is refused as the folder', async () => {
  const { code, stderr } = await learner({ site: '' }).run('guide', 'site')
  assert.equal(code, 2)
  assert.match(stderr, /`site` cannot be a folder/)
})
