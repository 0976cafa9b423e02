import { events } from './events'
import type { Note } from './recording'

const MOST_NOTES = 100
// The program may replace this.
const { stringify } = JSON

const noted = new Map<string, Note>()

/** Adds to the recording, unless it has just such a note. */
export function note(note: Note): void {
  const key = stringify(note)
  if (noted.has(key) || noted.size > MOST_NOTES) return
  noted.set(key, note)
  events.note.publish(note)
}

/** Notes something that the workshop lets pass, and plain Node would not. */
export function allow(id: string, values?: Record<string, string>): void {
  note({ kind: 'leniency', id, values })
}

export function notes(): Note[] {
  return [...noted.values()]
}
