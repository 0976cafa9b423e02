// Which known word a misspelt one stands for.
import { closest, distance } from 'fastest-levenshtein'

/** The candidate that `word` is a typo for, if there is one. */
export function typoOf(word: string, candidates: string[]): string | undefined {
  const best = closest(word.toLowerCase(), candidates)
  return distance(word.toLowerCase(), best) <= (word.length > 5 ? 2 : 1) ? best : undefined
}

/** The name in code that `name` was most likely meant to be, in any letter case, if one is close. */
export function nearName(name: string, candidates: string[]): string | undefined {
  const lower = name.toLowerCase()
  const away = (candidate: string): number => distance(lower, candidate.toLowerCase())
  const [best] = candidates.toSorted((one, other) => away(one) - away(other))
  if (best !== undefined && away(best) <= Math.max(2, name.length / 3)) return best
  return candidates.find((candidate) => name.length > 3 && candidate.toLowerCase().includes(lower))
}

/** The candidate most like `word`. Of those that begin with it, if any do. */
export function nearest(word: string, candidates: string[]): string {
  const lower = word.toLowerCase()
  const completions = candidates.filter((candidate) => candidate.startsWith(lower))
  return closest(lower, completions.length > 0 ? completions : candidates)
}
