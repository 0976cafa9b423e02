// Starters and references as a learner is to see them.
import { readFileSync } from 'node:fs'
import { decodeSource } from '../engine/load/decode'
import { isJavaScript, solutionFile, starterFile } from './files'
import type { Entry } from './pack'
import { readPrebuilt } from './prebuilt'

/** In JavaScript if the learner's `file` is, and otherwise as the pack has it. */
export function sourceFor(entry: Entry, which: 'starter' | 'solution', file = ''): string {
  const wantsJavaScript = isJavaScript(file)
  const own = (which === 'starter' ? starterFile : solutionFile)(entry, wantsJavaScript)
  const source = decodeSource(readFileSync(own))
  if (!wantsJavaScript || isJavaScript(own)) return source
  return readPrebuilt(entry)?.javascript[which] ?? withoutTypes(source)
}

function withoutTypes(source: string): string {
  const {
    stripTypes,
  }: typeof import('../engine/load/typescript') = require('../engine/load/typescript')
  const stripped = stripTypes(source)
  if ('problem' in stripped) return source
  // Taking a type out leaves its spaces and its lines behind.
  return stripped.code
    .replace(/^import \{ *\} from .*/gm, '')
    .replace(/^import .*/gm, (line) => line.replace(/,? +\}/, ' }').replace(/ +/g, ' '))
    .replace(/ +$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trimStart()
}
