import type { Entry } from '../catalog/catalog'
import { t } from '../i18n/messages'
import type { Hints } from '../workspace/hints'
import { colour } from './colour'
import { heading } from './heading'
import { indent, screenWidth } from './layout'
import { renderMarkdown } from './markdown'

/** The hints that have been shown, leaving out the first `skip`. */
export function renderHints(entry: Entry, { shown, total }: Hints, skip: number): string {
  const blocks = shown.flatMap((hint, index) =>
    index < skip
      ? []
      : `${colour.strong(t('hint.title', { number: index + 1, total }))}\n${renderMarkdown(hint, screenWidth() - 2)}`,
  )
  return `${heading(entry, t(`exercise.${entry.id}`))}\n\n${indent(blocks.join('\n\n'), '  ')}`
}
