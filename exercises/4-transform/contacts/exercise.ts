import { PEOPLE, place } from '../../../src/catalog/prose'
import { passValues } from '../../../src/trials/flow'
import { moduleExercise } from '../../../src/trials/module'
import { asDuplex } from '../../../src/trials/returned'
import { showItems } from '../../../src/trials/values'

export default moduleExercise({
  checks: ['live'],
  async output(contacts, bench) {
    const { random } = bench
    const rows = random
      .shuffle(PEOPLE)
      .slice(0, 5)
      .map((name) => [
        name,
        `${random.int(1, 99)}, ${place(random)}`,
        `0${random.int(100, 999)} 555 01${random.int(10, 99)}`,
      ])
    showItems(bench, rows)
    await passValues(bench, asDuplex(bench, contacts()), rows, rows.length)
  },
})
