module.exports = function (source, transform, sink) {
  return new Promise(function (resolve, reject) {
    const all = [source, transform, sink]
    for (const stream of all) {
      stream.on('error', (error) => {
        for (const each of all) each.destroy()
        reject(error)
      })
    }
    source.pipe(transform).pipe(sink).on('finish', resolve)
  })
}
