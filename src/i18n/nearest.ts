import { closest } from 'fastest-levenshtein'

export { typoOf } from '../spelling'

/** The candidate most like `word`. Of those that begin with it, if any do. */
export function nearest(word: string, candidates: string[]): string {
  const lower = word.toLowerCase()
  const completions = candidates.filter((candidate) => candidate.startsWith(lower))
  return closest(lower, completions.length > 0 ? completions : candidates)
}
