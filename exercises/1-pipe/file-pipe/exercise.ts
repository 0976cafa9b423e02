import { longText, looseLines, programExercise } from 'stream-quest/author'
import { expectFileReadInPieces } from '../in-pieces'

export default programExercise({
  checks: ['uses'],
  input(random) {
    const content = Buffer.from(longText(random, 200_000))
    return { file: { name: 'logbook.txt', content }, prints: content }
  },
  oddInputs(random) {
    const content = Buffer.from(looseLines(random).join('') + longText(random, 100_000))
    return [{ file: { name: 'logbook.txt', content }, stalled: true, prints: content }]
  },
  uses: expectFileReadInPieces,
})
