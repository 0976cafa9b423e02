const through = require('through')

module.exports = (report) => {
  let total = 0
  let destroyed = false
  const stream = through(
    (chunk) => {
      total += chunk.length
    },
    () => destroyed || report(total),
  )
  return stream.on('close', () => {
    destroyed = true
  })
}
