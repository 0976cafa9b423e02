const { compose } = require('stream')
const split2 = require('split2')
const through = require('through2')

module.exports = () => {
  let shelf
  const group = through.obj(function ({ type, name }, _encoding, next) {
    if (type === 'book') shelf.books.push(name)
    else {
      if (shelf) this.push(`${JSON.stringify(shelf)}\n`)
      shelf = { name, books: [] }
    }
    next()
  })
  return compose(split2(JSON.parse), group, require('zlib').createGzip())
}
