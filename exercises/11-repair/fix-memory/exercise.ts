import { programExercise, type Random, times } from 'stream-quest/author'
import { badLines, jsonLines, longNote, note, unfinished } from '../json-rows'

function moorings(random: Random, count: number, noteOf = note): string[] {
  return jsonLines(
    times(count, (id) => ({ id, berth: random.int(0, 9) * 4 + id, note: noteOf(random, id) })),
  )
}

export default programExercise({
  input: (random) => ({ chunks: moorings(random, 6) }),
  longInput: (random) => moorings(random, 50, longNote).join(''),
  weighed: true,
  oddInputs: (random) => unfinished(moorings(random, 2)),
  failures: (random) => badLines(moorings(random, 3)),
})
