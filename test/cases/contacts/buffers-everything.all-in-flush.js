const through2 = require('through2')

module.exports = () => {
  const contacts = []
  return through2.obj(
    ([name, address, phone], _encoding, next) => {
      contacts.push({ name, address, phone })
      next()
    },
    function (done) {
      for (const contact of contacts) this.push(contact)
      done()
    },
  )
}
