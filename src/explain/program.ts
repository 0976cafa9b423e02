// Reads the program's files, for the probe to know them by and for the rules to quote.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { decodeSource } from '../engine/load/decode'
import { type Prepared, prepareProgram } from '../engine/load/prepare'
import { BUNDLED_PACKAGES } from '../engine/load/program'

const BUNDLED = new RegExp(
  `\\b(?:from|import|require)\\s*\\(?\\s*['"](${BUNDLED_PACKAGES.join('|')})(?:/[^'"]*)?['"]`,
  'g',
)

function isInstalled(name: string, file: string): boolean {
  try {
    createRequire(file).resolve(name)
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND'
  }
}

/** It is TypeScript that this Node cannot run, or counts on a package that only the workshop has. */
export function needsLoader({ program, leniencies, syntaxError }: Prepared): boolean {
  if (syntaxError) return false
  return (
    leniencies.some(({ id }) => id === 'typescript' || id === 'beyond-types') ||
    Object.entries(program.files).some(([path, { code }]) =>
      [...code.matchAll(BUNDLED)].some(([, name = '']) => !isInstalled(name, path)),
    )
  )
}

/** Adds the files that turned up only as the program ran. */
export function adopt({ program, sources }: Prepared, paths: string[]): void {
  for (const path of paths.filter((one) => !(one in sources))) {
    try {
      const found = prepareProgram(path).program.files[path]
      sources[path] = decodeSource(readFileSync(path))
      if (found) program.files[path] = found
    } catch (error) {
      // The program may have removed it since, and then its lines go unquoted.
      if (!(error as NodeJS.ErrnoException).code) throw error
    }
  }
}
