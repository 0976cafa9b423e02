import { lines } from '../../../src/catalog/prose'
import { programExercise } from '../../../src/trials/program'

export default programExercise({
  checks: ['cuts', 'live'],
  input: (random) => ({ chunks: lines(random, 8) }),
})
