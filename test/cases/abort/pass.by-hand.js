module.exports = (source, sink, signal) =>
  new Promise((resolve, reject) => {
    const stop = (error) => {
      source.destroy()
      sink.destroy()
      reject(error)
    }
    if (signal.aborted) return stop(signal.reason)
    signal.addEventListener('abort', () => stop(signal.reason))
    source.on('error', stop).pipe(sink).on('error', stop).on('finish', resolve)
  })
