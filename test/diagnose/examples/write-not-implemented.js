module.exports = [
  {
    exercise: 'sink',
    wrong: 'process.stdin.pipe(new Writable())',
    nearMiss: 'process.stdin.pipe(new Writable({ write: (c, _, done) => done() }))',
    nearMissGets: 'no-output',
  },
]
