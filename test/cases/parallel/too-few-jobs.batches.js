const { Transform } = require('stream')

module.exports = (limit, work) => {
  const batch = []
  const finishBatch = (next) => Promise.all(batch.splice(0)).then(() => next(), next)
  return new Transform({
    objectMode: true,
    transform(item, _encoding, next) {
      batch.push(work(item).then((result) => this.push(result)))
      if (batch.length < limit) next()
      else finishBatch(next)
    },
    flush: finishBatch,
  })
}
