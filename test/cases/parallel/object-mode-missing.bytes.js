const { Transform } = require('stream')

module.exports = (_limit, work) =>
  new Transform({
    transform(item, _encoding, next) {
      work(item).then((result) => next(null, result), next)
    },
  })
