// What the programs that read lines of JSON share.
import { type ProgramInput, type Random, sentence, times } from 'stream-quest/author'

export const jsonLines = (rows: object[]): string[] => rows.map((row) => `${JSON.stringify(row)}\n`)

/** Both kinds of quote, characters of several bytes, and nothing at all. */
const ODD_NOTES = ['the "Heron" isn\'t in', 'la marée monte déjà 🌊', '']

export function note(random: Random, index: number): string {
  return ODD_NOTES[index] ?? sentence(random)
}

/** Makes a long input of few rows, which keeps its trial quick. */
export function longNote(random: Random): string {
  return times(48, () => sentence(random)).join('. ')
}

/** The same lines, of which the last has no newline. */
export const unfinished = (lines: string[]): ProgramInput[] => [
  { chunks: [lines.join('').trimEnd()] },
]

/** A line among these is not JSON, and then one that is cut off at the end. */
export const badLines = (lines: string[]): Array<ProgramInput & { fault: string }> =>
  [lines.toSpliced(-1, 0, '{"torn\n'), [...lines, '{"torn']].map((chunks) => ({
    chunks,
    fault: 'bad-line-ignored',
  }))
