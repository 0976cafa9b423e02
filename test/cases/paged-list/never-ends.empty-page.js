const { Readable } = require('stream')

module.exports = (client) => {
  let marker
  return new Readable({
    objectMode: true,
    read () {
      client.list({ marker }).then((page) => {
        marker = page.nextMarker
        for (const file of page.files) this.push(file)
        if (!marker) this.push(null)
      }, (error) => this.destroy(error))
    }
  })
}
