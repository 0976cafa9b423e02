module.exports = [
  {
    exercise: 'pipeline-errors',
    wrong:
      "module.exports = (...all) => new Promise((ok, fail) => all.map((s) => s.on('error', fail)).reduce((a, b) => a.pipe(b)).on('finish', ok))",
    nearMiss:
      "module.exports = (a, b, c) => new Promise((ok) => a.pipe(b).pipe(c).on('finish', ok))",
    nearMissGets: 'error-swallowed',
  },
]
