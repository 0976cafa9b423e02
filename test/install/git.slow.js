const { test } = require('node:test')
const { pathToFileURL } = require('node:url')
const { assertWorks, freshClone, install } = require('./installing')

test('npm install -g works from a git repository', async () => {
  await assertWorks(await install(`git+${pathToFileURL(await freshClone())}`))
})
