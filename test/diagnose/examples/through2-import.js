module.exports = [
  {
    exercise: 'upper',
    installs: 'through2',
    wrong: "const through = require('through2'); through()",
    nearMiss:
      "// const other = require('through2')\nconst through = require('through2'), other = {}; other()",
    nearMissGets: 'function-or-result',
  },
]
