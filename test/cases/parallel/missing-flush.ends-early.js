const { Transform } = require('stream')

module.exports = (limit, work) => {
  const jobs = new Set()
  return new Transform({
    objectMode: true,
    transform(item, _encoding, next) {
      const job = work(item)
        .then((result) => this.push(result))
        .catch((error) => this.destroy(error))
        .then(() => jobs.delete(job))
      jobs.add(job)
      if (jobs.size < limit) next()
      else Promise.race(jobs).then(() => next())
    },
  })
}
