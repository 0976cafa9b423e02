module.exports = (source, sink, signal) =>
  new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => {
      source.destroy()
      sink.destroy()
      reject(signal.reason)
    })
    source.pipe(sink).on('finish', resolve)
  })
