const { pipeline, Transform } = require('stream')
const { createGunzip } = require('zlib')

module.exports = (client) =>
  new Transform({
    writableObjectMode: true,
    transform({ key }, _encoding, next) {
      const gunzip = createGunzip().on('data', (chunk) => this.push(chunk))
      gunzip.on('end', next)
      pipeline(client.get(key), gunzip, (error) => error && this.destroy(error))
    },
  })
