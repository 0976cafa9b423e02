// Node's own loader refuses an `import` with an error that names no line of the program.
import { createRequire, isBuiltin } from 'node:module'
import type { Program } from '../engine/load/program'
import type { Recording } from '../engine/record/recording'

const REFUSALS = [
  /module '(?<specifier>.*)' does not provide an export named '(?<name>.*)'/,
  /Cannot find package '(?<specifier>[^']*)'/,
  /No such built-in module: (?<specifier>.*)/,
]

/** The recording, with what the workshop's loader would have noted of such an import. */
export function withImportSeen(recording: Recording, { files }: Program): Recording {
  const { crash, notes } = recording
  const { specifier = '', name } =
    REFUSALS.map((pattern) => pattern.exec(crash?.message ?? '')).find(Boolean)?.groups ?? {}
  for (const [file, prepared] of Object.entries(files)) {
    const imported = prepared.format === 'module' ? prepared.imports[specifier] : undefined
    const asked = imported?.names.find((one) => one.name === name)
    if (!crash || !imported || (name && !asked)) continue
    const place = { file, line: asked?.line ?? imported.line }
    const local = files[prepared.links[specifier] ?? '']
    const exported = isBuiltin(specifier)
      ? Object.keys(createRequire(file)(specifier))
      : local?.format === 'module' && local.exports
    return {
      ...recording,
      crash: { ...crash, places: [place] },
      notes:
        name && exported
          ? [...notes, { kind: 'missing-export', name, specifier, exported, place }]
          : notes,
    }
  }
  return recording
}
