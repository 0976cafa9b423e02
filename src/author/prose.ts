// Seeded ASCII text for inputs: notes from a small harbour.
import { type Random, times } from '../engine/trial/random'

export const NOUNS = [
  'tide',
  'ferry',
  'lantern',
  'heron',
  'barge',
  'current',
  'pilot',
  'buoy',
  'otter',
  'mist',
  'anchor',
  'river',
  'skipper',
  'lighthouse',
  'kayak',
  'gull',
]
const VERBS = ['passes', 'follows', 'greets', 'circles', 'outruns', 'wakes', 'hides', 'signals']
const PLACES = ['Dock Nine', 'Salt Quay', 'Eel Bridge', 'Cape Fog', 'Mill Weir', 'Reed Bay']
export const PEOPLE = ['Ada', 'Bram', 'Chen', 'Dara', 'Elio', 'Femi', 'Gus', 'Hana', 'Ivo', 'Juno']

export function place(random: Random): string {
  return random.pick(PLACES)
}

/** Always has both upper-case and lower-case letters, near each end. */
export function sentence(random: Random): string {
  return `The ${random.pick(NOUNS)} ${random.pick(VERBS)} the ${random.pick(NOUNS)} at ${place(random)}`
}

/** Lines that each end in `\n`. */
export function lines(random: Random, count: number): string[] {
  return times(count, () => `${sentence(random)}\n`)
}

/** About `bytes` of text in numbered lines, so that a lost or repeated piece shows. */
export function longText(random: Random, bytes: number): string {
  const stock = lines(random, 64)
  return times(Math.ceil(bytes / 48), (index) => `${index + 1} ${random.pick(stock)}`).join('')
}
