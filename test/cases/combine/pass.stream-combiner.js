var combine = require('stream-combiner')
var split = require('split')
var through = require('through')

module.exports = () => {
  var shelves = []
  function write(line) {
    if (!line) return
    var row = JSON.parse(line)
    if (row.type === 'genre') shelves.push({ books: [], name: row.name })
    else shelves[shelves.length - 1].books.push(row.name)
  }
  function end() {
    for (const shelf of shelves) this.queue(`${JSON.stringify(shelf)}\n`)
    this.queue(null)
  }
  return combine(split(), through(write, end), require('zlib').createGzip())
}
