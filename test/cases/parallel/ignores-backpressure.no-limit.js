const { Transform } = require('stream')

module.exports = (_limit, work) => {
  const jobs = []
  return new Transform({
    objectMode: true,
    transform(item, _encoding, next) {
      const job = work(item).then((result) => this.push(result))
      jobs.push(job.catch((error) => this.destroy(error)))
      next()
    },
    flush: (done) => void Promise.all(jobs).then(() => done()),
  })
}
