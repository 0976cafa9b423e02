const { Readable } = require('stream')

module.exports = (client) => {
  let marker
  return new Readable({
    objectMode: true,
    async read () {
      try {
        let page
        do {
          page = await client.list({ marker })
          marker = page.nextMarker
        } while (marker && page.files.length === 0)
        for (const file of page.files) this.push(file)
        if (!marker) this.push(null)
      } catch (error) {
        this.destroy(error)
      }
    }
  })
}
