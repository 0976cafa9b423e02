import type { Entry } from '../catalog/catalog'
import { readText } from '../catalog/files'
import { language } from '../i18n/messages'
import { renderLesson } from '../report/lesson'
import { paragraph } from '../report/prose'
import type { Context } from './command'
import { entryJson } from './entry-json'

export function showLesson({ store, answer }: Context, entry: Entry): void {
  const progress = store.read()
  const footer = progress.current === entry.id ? 'lesson.footer' : 'lesson.footer-unselected'
  answer(
    { ...entryJson(entry, progress), lesson: readText(entry, 'problem', language()) },
    () => `${renderLesson(entry)}\n\n${paragraph(footer, { id: entry.id })}`,
  )
}
