// Which code is the learner's, which the exercise's, and which a package's.
import { existsSync, readFileSync } from 'node:fs'
import { basename, isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Place } from './recording'

/** Where the build puts single-file copies of the packages that are slow to load. */
export const VENDOR_FOLDER = join(__dirname, '..', '..', 'vendor')
const MOST_TEXTS = 1000

type Files = Record<string, { code: string }>

/** The code that runs, by its path. */
const own = new Map<string, string>()
let exercise: Files = {}
let isAdopting = false
/** By the name in a stack trace. */
const paths = new Map<string, string>()
/** Whether a function with this text is the learner's. */
const texts = new Map<string, boolean>()

/** The learner's files that no import names outright. */
export const adopted: string[] = []

/** With `adopts`, any other file outside a package becomes the learner's when it is first seen to run. */
export function setOwnFiles(files: Files, options: { exercise?: Files; adopts?: boolean }): void {
  for (const [path, { code }] of Object.entries(files)) own.set(path, code)
  exercise = options.exercise ?? {}
  isAdopting = !!options.adopts
  texts.clear()
}

/** The path of a file in a stack trace, where an ES module has a URL. */
export function pathOf(name: string): string {
  const known = paths.get(name)
  if (known !== undefined) return known
  const path = name.startsWith('file:///') ? fileURLToPath(name) : name
  paths.set(name, path)
  const isNew = isAdopting && !own.has(path) && path !== __filename && !packageOf({ file: path })
  if (isNew && isAbsolute(path) && existsSync(path)) {
    own.set(path, readFileSync(path, 'utf8'))
    adopted.push(path)
    texts.clear()
  }
  return path
}

export function isLearners<T extends Pick<Place, 'file'>>(place: T | undefined): place is T {
  return place !== undefined && own.has(place.file)
}

export function isExercises({ file }: Pick<Place, 'file'>): boolean {
  return file in exercise
}

export function packageOf({ file }: Pick<Place, 'file'>): string | undefined {
  if (file.startsWith(VENDOR_FOLDER + sep))
    return basename(relative(VENDOR_FOLDER, file).split(sep)[0] ?? '', '.js')
  if (!file.includes('node_modules')) return undefined
  return /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file)?.[1]
}

export function textOf(method: unknown): string {
  return Function.prototype.toString.call(method)
}

/** Whether the learner wrote this function. A bound function hides its text, and counts. */
export function learnerWrote(method: unknown): boolean {
  if (typeof method !== 'function') return false
  const text = textOf(method)
  if (text.endsWith('{ [native code] }')) return method.name.startsWith('bound ')
  const isOwn = texts.get(text) ?? [...own.values()].some((code) => code.includes(text))
  if (texts.size < MOST_TEXTS) texts.set(text, isOwn)
  return isOwn
}

/** Where a function's text begins and ends, as lines and columns of the code that ran. */
export interface Span {
  file: string
  start: [line: number, column: number]
  end: [line: number, column: number]
}

/** Nothing, unless the learner wrote the function. */
export function spanOf(method: unknown): Span | undefined {
  if (typeof method !== 'function') return undefined
  const text = textOf(method)
  for (const [file, code] of own) {
    const offset = code.indexOf(text)
    if (offset === -1) continue
    const at = (end: number): Span['start'] => {
      const lines = code.slice(0, end).split('\n')
      return [lines.length, (lines.at(-1)?.length ?? 0) + 1]
    }
    return { file, start: at(offset), end: at(offset + text.length) }
  }
  return undefined
}
