import { NOUNS, programExercise, type Random, times } from 'stream-quest/author'
import { badLines, jsonLines, longNote, note, unfinished } from '../json-rows'

function landings(random: Random, count: number, noteOf = note): string[] {
  return jsonLines(
    times(count, (index) => ({
      boat: random.pick(NOUNS),
      kilos: index === 2 ? 0 : random.int(5, 900),
      note: noteOf(random, index),
    })),
  )
}

export default programExercise({
  input: (random) => ({ chunks: landings(random, 6) }),
  longInput: (random) => landings(random, 50, longNote).join(''),
  weighed: true,
  oddInputs: (random) => unfinished(landings(random, 2)),
  failures: (random) => badLines(landings(random, 3)),
})
