const { copy, stage, withUpper } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: stage('transform: (chunk) => this.push(chunk)'),
    nearMiss: withUpper('this.lines.push(up)'),
    nearMissGets: 'unknown-name',
  },
  {
    cause: 'unbound-method',
    exercise: 'pause-resume',
    wrong: copy("sink.on('drain', source.resume)"),
    nearMiss: copy("source.on('pause', source.resume)"),
  },
]
