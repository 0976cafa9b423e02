module.exports = (source, sink) => {
  const queue = []
  function pump() {
    while (queue.length > 0 && !sink.writableNeedDrain) sink.write(queue.shift())
    if (queue.length === 0 && source.readableEnded) sink.end()
  }
  source.on('data', (chunk) => {
    queue.push(chunk)
    pump()
  })
  source.on('end', pump)
  sink.on('drain', pump)
}
