import type { Phrase } from '../report/symptom'
import type { WatchState } from './session'

/** Why there is no file to judge. Only the screen has the key that brings a starter back. */
export function whyMissing({ entry, lostFolder }: WatchState, view?: 'screen'): Phrase {
  if (lostFolder) return ['watch.lost', { folder: lostFolder }]
  return [view ? 'watch.no-file' : 'workspace.no-file', { id: entry.id, folder: entry.folder }]
}
