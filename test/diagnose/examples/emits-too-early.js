const { STDIO } = require('../programs')

module.exports = [
  {
    cause: 'emitted-by-hand',
    exercise: 'push',
    wrong: `${STDIO} const a = new Readable({ read() {} }); a.emit('data', process.argv[2]); a.pipe(stdout)`,
    nearMiss: `${STDIO} const a = new Readable({ read() {} }); a.emit('note', process.argv[2]); a.pipe(stdout)`,
  },
]
