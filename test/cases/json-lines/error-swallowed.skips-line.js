const through2 = require('through2')

module.exports = () =>
  through2.obj(function (line, _encoding, next) {
    try {
      this.push(JSON.parse(line))
    } catch (error) {
      console.error(error.message)
    }
    next()
  })
