const { Readable } = require('stream')

module.exports = (client) => Readable.from((async function * () {
  const files = []
  let marker
  do {
    const page = await client.list({ marker })
    files.push(...page.files)
    marker = page.nextMarker
  } while (marker)
  yield * files
})())
