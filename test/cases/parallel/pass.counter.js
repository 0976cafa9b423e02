const through = require('through2-4')

module.exports = (limit, work) => {
  let running = 0
  let waiting
  let flushing

  function transform(item, _encoding, next) {
    running++
    work(item).then(
      (result) => {
        running--
        this.push(result)
        const wake = waiting
        waiting = undefined
        if (wake) wake()
        else if (running === 0) flushing?.()
      },
      (error) => this.destroy(error),
    )
    if (running < limit) next()
    else waiting = next
  }

  return through.obj(transform, (done) => {
    if (running === 0) done()
    else flushing = done
  })
}
