module.exports = [
  {
    exercise: 'hello',
    wrong: 'const all = []; for (;;) all.push(Buffer.alloc(1e7, 1))',
    nearMiss: "Buffer.alloc(5e7, 1); console.log('beep boop')",
    nearMissGets: 'pass',
  },
]
