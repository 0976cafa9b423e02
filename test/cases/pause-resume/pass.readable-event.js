module.exports = (source, sink) => {
  function pump() {
    while (!sink.writableNeedDrain) {
      const chunk = source.read()
      if (chunk === null) return
      sink.write(chunk)
    }
  }
  source.on('readable', pump).on('end', () => sink.end())
  sink.on('drain', pump)
}
