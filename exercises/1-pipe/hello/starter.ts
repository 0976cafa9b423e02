// TODO: print the greeting that the lesson asks for.
console.log('hello')
