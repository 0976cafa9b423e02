// What each platform adds to the names in a download, and so whose work a name is.
import { posix } from 'node:path'
import { namesExercise } from './names'
import { type Found, type FoundFolder, titleOf } from './walk'

export interface Owner {
  /** The same for all of one person's files, and for nobody else's. */
  key: string
  /** What the results call them. */
  learner: string
  name: string
  /** What the learner called it. Empty if it is all of their work, or a part with no name. */
  own: string
  platform?: 'moodle' | 'canvas' | 'google' | 'github'
  /** The number by which the platform's sheet of marks knows them. */
  id?: string
  upload?: Upload
}

/** One file on Canvas. A later one has a higher id. */
export interface Upload {
  id: number
  isLate: boolean
  /** Without the number that Canvas adds to a name that it has seen before. */
  name: string
}

/** `Name_ID_assignsubmission_file`, then `_` in older releases, then the file's name if it is flat. */
const MOODLE = /^((.+?)(?:_(\d+))?)_assignsubmission_[a-z]+(?:_(.*))?$/s
/** `FILE_own`. A typed answer has no FILE. */
const CANVAS_END = /(?:(?<upload>\d{3,})_(?<file>.+)|(?<typed>(?:text|link)\.html))$/.source
/** `name_LATE_USER_`, then the end. Older releases leave the name out if grading is anonymous. */
const CANVAS = new RegExp(
  `^(?:(?!LATE_)(?<name>.+?)_)?(?<late>LATE_|late_)?(?<id>\\d+)_${CANVAS_END}`,
  's',
)
/** `LATE_anon_CODE_`, then the end. */
const CANVAS_ANONYMOUS = new RegExp(
  `^(?<late>LATE_)?(?<name>anon_(?!LATE_)[A-Za-z0-9]+)_${CANVAS_END}`,
  's',
)
/** Drive numbers the second file of a name. */
const GOOGLE = /^(.+?) - (.+?)( ?\(\d+\))?((?:\.\w+)*)$/s
const COPY = /^(copy|copia|副本)$/i
/** GitHub Classroom's clones are `ASSIGNMENT-submissions/ASSIGNMENT-USER`. */
const GITHUB = /^(.+)-submissions$/

function fromMoodle({ name: whole, kind }: Found): Owner | undefined {
  const [, key, name = '', id, own = ''] = MOODLE.exec(whole) ?? []
  if (!key) return undefined
  const isWhole = kind === 'folder' && (own === '' || own === '.zip')
  return {
    key,
    learner: isWhole ? whole : key,
    name,
    id,
    own: isWhole ? '' : own,
    platform: 'moodle',
  }
}

function fromCanvas(found: Found): Owner | undefined {
  const parts = (CANVAS_ANONYMOUS.exec(found.name) ?? CANVAS.exec(found.name))?.groups
  if (!parts || (found.kind === 'folder' && !found.isZip)) return undefined
  const { name, id, late, upload, file, typed = '' } = parts
  const learner = [name, id].filter(Boolean).join('_')
  // The number stays when a learner's name changes.
  const key = `canvas/${id ?? name}`
  const owner: Owner = {
    key,
    learner,
    name: name ?? learner,
    id,
    own: file ?? typed,
    platform: 'canvas',
  }
  if (file)
    owner.upload = { id: Number(upload), isLate: !!late, name: file.replace(/-\d+(?=\.\w+$)/, '') }
  return owner
}

function sidesOf(found: Found): string[] {
  if (found.kind === 'folder' && !found.isZip) return []
  const [, left, right] = GOOGLE.exec(found.name) ?? []
  return left && right && !COPY.test(right) && !/^\d+$/.test(left) ? [left, right] : []
}

/** Either side of `A - B` may be the person. The other names an exercise, or is what all have. */
function googlePeople(siblings: Found[]): Set<string> {
  const pairs = siblings.map(sidesOf).filter((sides) => sides.length > 0)
  const people = new Set<string>()
  for (const sides of pairs) {
    const [person, other] = sides.filter((side) => !namesExercise(posix.parse(side).name))
    if (person && !other) people.add(person)
  }
  const uses = (side: string): number => pairs.filter((sides) => sides.includes(side)).length
  for (const [left = '', right = ''] of people.size === 0 ? pairs : [])
    if (uses(left) !== uses(right)) people.add(uses(left) < uses(right) ? left : right)
  return people
}

function fromGoogle(found: Found, people: Set<string>): Owner | undefined {
  const name = sidesOf(found).find((side) => people.has(side))
  if (!name) return undefined
  const own = found.name.startsWith(`${name} - `)
    ? found.name.slice(`${name} - `.length)
    : found.name.replace(` - ${name}`, '')
  return { key: name, learner: name, name, own, platform: 'google' }
}

function fromFolder(found: Found, parent: FoundFolder): Owner | undefined {
  if (found.kind !== 'folder') return undefined
  const learner = titleOf(found)
  const owner = { key: learner, learner, name: learner, own: found.isZip ? found.name : '' }
  const assignment = GITHUB.exec(titleOf(parent))?.[1]
  return assignment && learner.startsWith(`${assignment}-`)
    ? { ...owner, name: learner.slice(assignment.length + 1), platform: 'github' }
    : owner
}

/** Whose each thing in a class's folder is. A file with no name on it is nobody's. */
export function ownersIn(folder: FoundFolder): Map<Found, Owner | undefined> {
  const people = googlePeople(folder.inside)
  return new Map(
    folder.inside.map((found) => [
      found,
      fromMoodle(found) ??
        fromCanvas(found) ??
        fromGoogle(found, people) ??
        fromFolder(found, folder),
    ]),
  )
}
