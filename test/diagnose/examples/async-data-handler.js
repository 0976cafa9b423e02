module.exports = [
  {
    exercise: 'stdin-pipe',
    wrong:
      "process.stdin.on('data', async (chunk) => { await new Promise((done) => process.stdout.write(chunk, done)) })",
    nearMiss:
      "process.stdin.on('data', async (chunk) => process.stdout.write(String(chunk).toUpperCase()))",
    nearMissGets: 'wrong-output',
  },
]
