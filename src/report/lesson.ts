import type { Entry } from '../catalog/catalog'
import { readText } from '../catalog/files'
import { language, t } from '../i18n/messages'
import { heading } from './heading'
import { screenWidth } from './layout'
import { renderMarkdown } from './markdown'

export function renderLesson(entry: Entry): string {
  const lesson = renderMarkdown(readText(entry, 'problem', language()), screenWidth())
  return `${heading(entry, t(`exercise.${entry.id}`))}\n\n${lesson}`
}
