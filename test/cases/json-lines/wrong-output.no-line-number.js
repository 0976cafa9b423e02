const through2 = require('through2')

module.exports = () => through2.obj(async (line) => JSON.parse(line))
