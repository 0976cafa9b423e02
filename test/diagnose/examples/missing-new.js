module.exports = [
  {
    exercise: 'hello',
    wrong: 'class A {}; A()',
    nearMiss: 'class A { constructor() { throw new Error() } }; new A()',
    nearMissGets: 'crashed',
  },
]
