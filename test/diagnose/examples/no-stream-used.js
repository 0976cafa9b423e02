module.exports = [
  {
    exercise: 'push',
    wrong: 'process.stdout.write(process.argv[2]); Readable.from([process.argv[2]]).resume()',
    nearMiss: "Readable.from([process.argv[2]]).on('data', (text) => process.stdout.write(text))",
    nearMissGets: 'pass',
  },
]
