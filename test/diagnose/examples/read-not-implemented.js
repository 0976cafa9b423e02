module.exports = [
  {
    exercise: 'push',
    wrong: 'new Readable().pipe(process.stdout)',
    nearMiss: 'new Readable({ read() {} }).pipe(process.stdout)',
    nearMissGets: 'no-output',
  },
]
