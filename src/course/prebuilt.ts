// What the build has compiled of each built-in exercise, so that no verify has to.
import { readFileSync } from 'node:fs'
import type { Program } from '../engine/load/program'
import { packageFile } from '../package-files'
import { type Entry, isBuiltIn } from './pack'

export interface Prebuilt {
  /** Each with paths from the package's root. */
  exercise: Program
  reference: Program
  diagnoses?: Program
  javascript: Record<'starter' | 'solution', string>
}

export function prebuiltFile({ id }: Entry): string {
  return packageFile('dist', 'course', `${id}.json`)
}

export function readPrebuilt(entry: Entry): Prebuilt | undefined {
  return isBuiltIn(entry.pack) ? JSON.parse(readFileSync(prebuiltFile(entry), 'utf8')) : undefined
}

/** The same program, with each path passed through `move`. */
export function relocate({ entry, files }: Program, move: (path: string) => string): Program {
  const moved = Object.entries(files).map(([path, file]) => {
    const links = Object.entries(file.links).map(([name, target]) => [name, move(target)])
    return [
      move(path),
      { ...file, links: Object.fromEntries(links), requires: file.requires.map(move) },
    ]
  })
  return { entry: move(entry), files: Object.fromEntries(moved) }
}
