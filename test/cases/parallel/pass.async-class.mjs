import { Transform } from 'node:stream'

class Pool extends Transform {
  jobs = new Set()

  constructor(limit, work) {
    super({ objectMode: true })
    Object.assign(this, { limit, work })
  }

  async _transform(item, _encoding, next) {
    while (this.jobs.size >= this.limit) await Promise.race(this.jobs)
    const job = this.work(item)
      .then((result) => this.push(result))
      .catch((error) => this.destroy(error))
      .then(() => this.jobs.delete(job))
    this.jobs.add(job)
    next()
  }

  _flush(done) {
    Promise.all(this.jobs).then(() => done())
  }
}

export default (limit, work) => new Pool(limit, work)
