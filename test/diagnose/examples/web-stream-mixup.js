const { web } = require('../programs')

module.exports = [
  {
    exercise: 'upper',
    wrong: 'process.stdin.pipeThrough(new TextDecoderStream())',
    nearMiss: 'new TransformStream(); process.stdin.pip()',
    nearMissGets: 'unknown-name',
  },
  {
    cause: 'web-has-no-callback',
    exercise: 'web-streams',
    wrong: web('transform(text, _, done) { done() }'),
    nearMiss: web('transform(text, controller) { controller.push(text) }'),
  },
  {
    cause: 'pipe-to-ends-chain',
    exercise: 'hello',
    wrong: 'new ReadableStream().pipeTo(new WritableStream()).pipeThrough()',
    nearMiss: 'Promise.resolve().pipeThrough()',
  },
  {
    cause: 'response-for-stream',
    exercise: 'hello',
    wrong: "new Response('').pipe(process.stdout)",
    nearMiss: '({}).pipe(process.stdout)',
  },
]
