module.exports = (n) => (read) => (abort, callback) => {
  if (abort) return read(abort, callback)
  if (n-- <= 0) return callback(true)
  read(null, callback)
}
