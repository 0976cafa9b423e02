const through2 = require('through2')

module.exports = () => through2.obj((line, _encoding, next) => next(null, JSON.parse(line)))
