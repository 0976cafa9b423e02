import { existsSync, readFileSync } from 'node:fs'
import { basename, isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inspect } from 'node:util'
import type { Program } from '../load/program'
import { withRealNames } from './exported'
import { type ErrorFacts, NOT_AN_ERROR, type Place } from './recording'

/** Where the build puts single-file copies of the packages that are slow to load. */
export const VENDOR_FOLDER = join(__dirname, '..', '..', 'vendor')

let program: Program = { entry: '', files: {} }

let exercise = program

export function setProgram(current: Program, scenario = current): void {
  program = current
  exercise = scenario
}

/** Under `explain`: the program's files that no import names outright. */
export const adopted: string[] = []
let paths: Map<string, string> | undefined

/** From now on Node's own loader runs the program, and any file outside a package is its own. */
export function adoptFiles(): void {
  paths = new Map()
}

/** The path of a file in a stack trace, where an ES module has a URL. */
function pathOf(name: string): string {
  const known = paths?.get(name)
  if (!paths || known || name.startsWith('node:')) return known ?? name
  const path = name.startsWith('file:') ? fileURLToPath(name) : name
  paths.set(name, path)
  const isForeign =
    path in program.files || path === __filename || packageOf({ file: path, line: 0 })
  if (!isForeign && isAbsolute(path) && existsSync(path)) {
    const code = readFileSync(path, 'utf8')
    program.files[path] = { format: 'commonjs', code, awaits: false, links: {}, requires: [] }
    adopted.push(path)
  }
  return path
}

export function isLearners<T extends Place>(frame: T | undefined): frame is T {
  return frame !== undefined && frame.file in program.files
}

/** Whether the learner wrote this function. A bound function hides its text, and counts. */
export function learnerWrote(method: unknown): boolean {
  if (typeof method !== 'function') return false
  const text = Function.prototype.toString.call(method)
  return (
    method.name.startsWith('bound ') ||
    Object.values(program.files).some((file) => file.code.includes(text))
  )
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
  const text = Function.prototype.toString.call(method)
  for (const [file, { code }] of Object.entries(program.files)) {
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

export interface Frame extends Place {
  column: number
  name: string
}

/** The calls that led here, innermost first, without the probe's own. */
export function frames(limit = 24): Frame[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  Error.prepareStackTrace = (_error, sites) => sites
  Error.stackTraceLimit = limit
  const holder: { stack?: NodeJS.CallSite[] } = {}
  Error.captureStackTrace(holder)
  const sites = holder.stack ?? []
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  return sites.flatMap((site) => {
    const file = pathOf(site.getFileName() ?? '')
    if (file === '' || file === __filename) return []
    const [line, column] = [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0]
    return { file, line, column, name: site.getFunctionName() ?? '' }
  })
}

export function placeOf({ file, line }: Place): Place {
  return { file, line }
}

export function callers(): Place[] {
  return frames().map(placeOf)
}

/** The solution's innermost line that is running. */
export function learnerLine(): Place | undefined {
  return callers().find(isLearners)
}

/** The line that called the method which is running, if the solution did that itself. */
export function directCaller(): Place | undefined {
  // An exercise may wrap a stream's methods, or call them on the solution's behalf.
  const first = frames(12).find(({ file }) => exercise === program || !(file in exercise.files))
  return isLearners(first) ? placeOf(first) : undefined
}

export function packageOf(frame: Place): string | undefined {
  if (frame.file.startsWith(VENDOR_FOLDER + sep))
    return basename(relative(VENDOR_FOLDER, frame.file).split(sep)[0] ?? '', '.js')
  return /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(frame.file)?.[1]
}

function placesIn(stack: string, { files } = program): Place[] {
  return stack.split('\n').flatMap((line) => {
    const text = line.replace(/file:\/\/\/.*(?=:\d+:\d+\)?$)/, pathOf)
    const file = Object.keys(files).find((path) => text.includes(`${path}:`))
    const number = /^\s+at .*:(\d+):\d+\)?$/.exec(text)?.[1]
    return file && number ? [{ file, line: Number(number) }] : []
  })
}

/** Adds a line of the solution to the stack of an error that was raised on its behalf. */
export function placed<T>(error: T, { file, line }: Place): T {
  if (error instanceof Error) error.stack += `\n    at ${file}:${line}:1`
  return error
}

export function describeError(thrown: unknown): ErrorFacts {
  if (typeof thrown !== 'object' || thrown === null || !('stack' in thrown)) {
    return { name: 'Error', message: inspect(thrown).slice(0, 500), code: NOT_AN_ERROR, places: [] }
  }
  const { name, message, code, stack } = thrown as NodeJS.ErrnoException
  const lines = String(stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line))
  const innermost = lines.findIndex((line) => placesIn(line).length > 0)
  return {
    name: String(name),
    message: withRealNames(String(message || code).slice(0, 500)),
    column: Number(/:(\d+)\)?$/.exec(lines[innermost] ?? '')?.[1] ?? 0),
    isDirect: innermost === 0,
    code: typeof code === 'string' ? code : undefined,
    places: placesIn(String(stack)),
    inExercise: placesIn(lines[0] ?? '', exercise)[0],
  }
}
