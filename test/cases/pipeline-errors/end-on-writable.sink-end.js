module.exports = (source, transform, sink) =>
  new Promise((resolve, reject) => {
    source.pipe(transform).pipe(sink).on('end', resolve).on('error', reject)
  })
