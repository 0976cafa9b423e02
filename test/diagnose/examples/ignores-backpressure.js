module.exports = [
  {
    exercise: 'stdin-pipe',
    wrong: "process.stdin.on('data', (chunk) => process.stdout.write(chunk))",
    nearMiss:
      "process.stdin.on('data', (chunk) => { process.stdin.pause(); process.stdout.write(chunk, () => process.stdin.resume()) })",
    nearMissGets: 'pass',
  },
]
