module.exports = [
  {
    exercise: 'hello',
    wrong: 'console.log("beep boop"',
    nearMiss: 'JSON.parse("{")',
    nearMissGets: 'crashed',
  },
]
