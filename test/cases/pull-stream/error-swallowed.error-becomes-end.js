module.exports = (n) => (read) => (abort, callback) => {
  read(abort || n-- <= 0, (end, value) => {
    if (end) callback(true)
    else callback(null, value)
  })
}
