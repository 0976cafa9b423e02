module.exports = [
  {
    exercise: 'hello',
    wrong: "console.log('beep boop'); require('net').createServer().listen(0, '127.0.0.1')",
    nearMiss: "setTimeout(console.log, 300, 'beep boop')",
    nearMissGets: 'pass',
  },
]
