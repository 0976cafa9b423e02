import { t } from '../../i18n/messages'
import type { Board } from './board'

/** A short label for each diagnosis on the board. */
export function labelsFor({ stuck, mistakes }: Board): Record<string, string> {
  const ids = new Set([...stuck, ...mistakes].flatMap(({ diagnosis }) => diagnosis ?? []))
  return Object.fromEntries([...ids].map((id) => [id, labelOf(id)]))
}

function labelOf(id: string): string {
  try {
    return t(`mistake.${id}`)
  } catch {
    return id // from a learner with a newer release
  }
}
