module.exports = [
  {
    exercise: 'concat',
    wrong: "process.stdin.on('data', (chunk) => process.stdout.write(chunk.reverse()))",
    nearMiss: 'process.stdin.pipe(process.stdout)',
    nearMissGets: 'input-unchanged',
  },
]
