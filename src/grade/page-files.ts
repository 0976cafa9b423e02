// The files in a feedback folder. A name stays with its learner, since a link to it may have been sent.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { labels, type Person } from './learners'
import { earlierOutputs, isUnchanged, pageOwners } from './outputs'
import { DOCTYPE, INDEX_PAGE, pageLink } from './pages'

/** Windows keeps these for devices. */
const RESERVED = [
  'con',
  'prn',
  'aux',
  'nul',
  ...[...'123456789'].flatMap((n) => [`com${n}`, `lpt${n}`]),
]

const PAGE_NAME = /^[\p{L}\p{M}\p{N}_-]+\.html$/u

/** The learner for each page's name. `null` keeps a name from being used again. */
export type Owners = Map<string, unknown>

const recordedPages = (folder: string): string[] =>
  [...earlierOutputs(folder).keys()].filter((name) => PAGE_NAME.test(name) && name !== INDEX_PAGE)

/** A record from an earlier release names no owners, but the index that was written with it does. */
export function earlierOwners(folder: string, learners: Person[]): Owners {
  const owners = pageOwners(folder)
  const unowned = recordedPages(folder).filter((name) => !owners.has(name))
  const indexFile = join(folder, INDEX_PAGE)
  const index = unowned.length > 0 && isUnchanged(indexFile) ? readFileSync(indexFile, 'utf8') : ''
  const labelOf = labels(learners)
  for (const name of unowned) {
    const isLinked = (label: string): boolean => index.includes(String(pageLink(name, label)))
    const owner = learners.find(({ learner }) => isLinked(learner) || isLinked(labelOf(learner)))
    owners.set(name, owner?.learner ?? null)
  }
  return owners
}

/** A file name for each learner's page, in order, that any disk can hold and tell from the others. */
export function pageNames(learners: Person[], owners: Owners = new Map()): string[] {
  const labelOf = labels(learners)
  const reserved = [INDEX_PAGE, ...RESERVED.map((name) => `${name}.html`), ...owners.keys()]
  const taken = new Set(reserved.map((name) => name.toLowerCase()))
  const kept = new Map([...owners].map(([name, learner]) => [learner, name]))
  return learners.map(({ learner }) => {
    const earlier = kept.get(learner)
    if (earlier && PAGE_NAME.test(earlier)) return earlier
    const words = labelOf(learner)
      .normalize('NFC')
      .match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['learner']
    const stem = [...words.join('-')].slice(0, 60).join('')
    let name = `${stem}.html`
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.html`
    taken.add(name.toLowerCase())
    return name
  })
}

/** The paths of the pages that an earlier run wrote in `folder`, apart from those in `names`. */
export function stalePages(folder: string, names: string[]): string[] {
  const recorded = recordedPages(folder).filter((name) => !names.includes(name))
  return (
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && recorded.includes(entry.name))
      .map(({ name }) => join(folder, name))
      // `--out` may have written a file with such a name.
      .filter((file) => readFileSync(file, 'utf8').startsWith(DOCTYPE))
  )
}
