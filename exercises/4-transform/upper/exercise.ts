import { lines } from '../../../src/catalog/prose'
import { programExercise } from '../../../src/trials/program'

export default programExercise({
  checks: ['live'],
  input: (random) => ({ chunks: lines(random, 6) }),
})
