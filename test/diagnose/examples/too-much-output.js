module.exports = [
  {
    exercise: 'push',
    wrong: 'new Readable({ read() { this.push(process.argv[2]) } }).pipe(process.stdout)',
    nearMiss: "console.log('x'.repeat(5e5))",
    nearMissGets: 'wrong-output',
  },
]
