module.exports = (source, sink) => source.pipe(sink)
