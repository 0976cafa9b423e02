// Node runs nothing of a program that imports a name which is not there. Here it runs, with the name
// undefined, so that a slip in an import that nothing needs costs no pass.

import { placed } from '../record/errors'
import { allow, note } from '../record/notes'
import type { ImportedName, Program } from './program'

let refusal: Error | undefined

export function noteMissing(
  { name, line, used }: ImportedName,
  specifier: string,
  file: string,
  exported: string[],
): void {
  allow('missing-export', { name, specifier })
  if (!used) return
  const place = { file, line }
  note({ kind: 'missing-export', name, specifier, exported, place })
  const message = `The requested module '${specifier}' does not provide an export named '${name}'`
  refusal ??= placed(new SyntaxError(message), place)
}

/** Only V8 can tell that a name is missing behind an `export *`, and it does not say who asked. */
export function explainLinkError(error: unknown, { files }: Program): unknown {
  const [, specifier = '', name] =
    /module '(.*)' does not provide an export named '(.*)'/.exec(Object(error).message) ?? []
  const modules = Object.entries(files).flatMap(([path, file]) =>
    file.format === 'module' ? { path, ...file } : [],
  )
  const exported = modules.flatMap(({ exports }) => exports)
  for (const { path, imports } of modules) {
    const imported = imports[specifier]?.names.find((other) => other.name === name)
    if (imported) noteMissing({ ...imported, used: true }, specifier, path, exported)
  }
  return firstError(error)
}

/** The error that Node would have stopped with before `crash` could happen, or else `crash`. */
export function firstError(crash: unknown): unknown {
  return refusal ?? crash
}
