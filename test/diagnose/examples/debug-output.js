module.exports = [
  {
    exercise: 'hello',
    wrong: "console.log('start')\nconsole.log('beep boop')",
    nearMiss: "console.log('start')\nconsole.log('beep')",
    nearMissGets: 'wrong-output',
  },
]
