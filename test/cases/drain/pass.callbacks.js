module.exports = (lines, sink) =>
  new Promise((resolve, reject) => {
    const iterator = lines[Symbol.iterator]()
    function writeSome() {
      for (let step = iterator.next(); !step.done; step = iterator.next()) {
        if (!sink.write(step.value)) return sink.once('drain', writeSome)
      }
      sink.end(resolve)
    }
    sink.on('error', reject)
    writeSome()
  })
