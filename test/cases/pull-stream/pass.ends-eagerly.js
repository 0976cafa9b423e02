// Ends the source as soon as the last value has come, not at the next request.
module.exports = (n) => (read) => {
  let ended = null
  return (abort, callback) => {
    if (ended) return callback(ended)
    if (abort || n === 0) {
      ended = abort || true
      return read(ended, () => callback(ended))
    }
    read(null, (end, value) => {
      ended = end
      if (end) return callback(end)
      if (--n > 0) return callback(null, value)
      ended = true
      read(true, () => callback(null, value))
    })
  }
}
