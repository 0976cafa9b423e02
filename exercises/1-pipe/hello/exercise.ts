import { programExercise } from '../../../src/trials/program'

export default programExercise({ input: () => ({}) })
