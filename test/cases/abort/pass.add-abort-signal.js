const { addAbortSignal, promises } = require('node:stream')

module.exports = (source, sink, signal) =>
  promises.pipeline(addAbortSignal(signal, source), sink)
