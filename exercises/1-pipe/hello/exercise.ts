import { programExercise } from 'stream-quest/author'

export default programExercise({ input: () => ({ prints: Buffer.from('beep boop\n') }) })
