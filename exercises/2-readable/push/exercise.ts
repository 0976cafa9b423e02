import { lines, looseLines, programExercise, sentence } from 'stream-quest/author'

export default programExercise({
  checks: ['uses'],
  input(random) {
    const text = [...lines(random, 1), ...looseLines(random), sentence(random)].join('')
    return { args: [text], prints: Buffer.from(text) }
  },
  uses(stage, { facts }, { args = [] }) {
    const stdout = facts.streams.find(({ origin }) => origin === 'stdout')
    const size = Buffer.byteLength(args.join('').replaceAll('\n', ''))
    const carried = facts.streams.some(
      ({ origin, bytesOut, firstOut = Infinity }) =>
        origin === 'made' && bytesOut >= size && firstOut < (stdout?.firstIn ?? Infinity),
    )
    if (!carried) stage.fail('no-own-readable', {}, 'uses')
  },
})
