const { PassThrough } = require('node:stream')

module.exports = (source) => {
  const batches = new PassThrough({ objectMode: true })
  const held = []
  source.on('data', (item) => {
    if (held.push(item) === 10) batches.write(held.splice(0))
  })
  source.on('end', () => batches.end(held.length ? held : undefined))
  return batches
}
