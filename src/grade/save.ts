// Saves the results that a teacher asked for, and says what became of an earlier run's.
import { basename, join } from 'node:path'
import { warn } from '../report/print'
import type { Grades } from './grade'
import type { Person } from './learners'
import { listOf } from './notice'
import { isUnchanged, keepEarlier, removeOutput, savePageOwners, writeOutput } from './outputs'
import { earlierOwners, pageNames, stalePages } from './page-files'
import { feedbackPages, INDEX_PAGE } from './pages'

export function saveFile(file: string, content: string | Buffer): void {
  const copy = keepEarlier(file, content)
  if (copy) warn('grade.output.kept', { file, copy })
  writeOutput(file, content)
  warn('grade.output.written', { file })
}

/** The paths that `saveFeedback` will write. */
export function feedbackFiles(folder: string, learners: Person[]): string[] {
  const names = pageNames(learners, earlierOwners(folder, learners))
  return [INDEX_PAGE, ...names].map((name) => join(folder, name))
}

export function saveFeedback(folder: string, grades: Grades): void {
  const { learners } = grades
  const owners = earlierOwners(folder, learners)
  const names = pageNames(learners, owners)
  for (const [at, { learner }] of learners.entries()) owners.set(names[at] as string, learner)
  savePageOwners(folder, owners)
  for (const [name, page] of feedbackPages(grades, names)) writeOutput(join(folder, name), page)
  warn('grade.output.feedback', { file: join(folder, INDEX_PAGE) })

  const stale = stalePages(folder, names)
  const removed = stale.filter(isUnchanged)
  for (const file of removed) removeOutput(file)
  const edited = stale.filter((file) => !removed.includes(file))
  for (const [kind, files] of Object.entries({ removed, edited })) {
    const values = { files: listOf(files.map((file) => basename(file))) }
    if (files.length > 0) warn(`grade.output.${kind}`, values)
  }
}
