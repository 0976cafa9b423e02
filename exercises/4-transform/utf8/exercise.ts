import { programExercise } from '../../../src/trials/program'
import { unicodeLines } from '../../../src/trials/scripts'

export default programExercise({
  checks: ['cuts', 'live'],
  input: (random) => ({ chunks: unicodeLines(random).map((line) => `${line}\n`) }),
})
