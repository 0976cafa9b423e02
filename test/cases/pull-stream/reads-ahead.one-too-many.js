module.exports = (n) => (read) => (abort, callback) => {
  read(abort, (end, value) => {
    if (end) return callback(end)
    if (n-- > 0) return callback(null, value)
    read(true, callback)
  })
}
