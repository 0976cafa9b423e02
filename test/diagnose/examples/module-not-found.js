module.exports = [
  {
    exercise: 'hello',
    wrong: "require('thruogh2')",
    nearMiss: 'throw new Error("Cannot find module \'x\'")',
    nearMissGets: 'crashed',
  },
  {
    cause: 'module-typo',
    exercise: 'hello',
    wrong: "require('concat-steam')",
    nearMiss: "require('left-pad')",
  },
]
