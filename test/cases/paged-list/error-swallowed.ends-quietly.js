const { Readable } = require('stream')

module.exports = (client) => Readable.from((async function * () {
  let marker
  try {
    do {
      const page = await client.list({ marker })
      yield * page.files
      marker = page.nextMarker
    } while (marker)
  } catch (error) {
    console.error(error.message)
  }
})())
