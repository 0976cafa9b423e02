import type { Random } from '../engine/trial/random'

// No Greek sigma or combining marks: their upper case would depend on the letters around them.
const PHRASES = [
  'la marée monte déjà',
  'el faro enseña el río',
  'прилив приходит утром',
  'το κύμα έρχεται',
  '潮水正在上涨',
  'die möwe grüßt früh',
]
const EMOJI = ['🌊', '🐟', '⛵', '🦦', '🚢']

/** Lines without endings, with characters of two, three and four bytes. */
export function unicodeLines(random: Random): string[] {
  return random.shuffle(PHRASES).map((phrase) => `Ahoy 🌊 ${phrase} ${random.pick(EMOJI)}`)
}
