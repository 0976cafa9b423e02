import { longText } from '../../../src/catalog/prose'
import { expectFileReadInPieces, programExercise } from '../../../src/trials/program'

export default programExercise({
  checks: ['uses'],
  input: (random) => ({
    file: { name: 'logbook.txt', content: Buffer.from(longText(random, 200_000)) },
  }),
  uses: expectFileReadInPieces,
})
