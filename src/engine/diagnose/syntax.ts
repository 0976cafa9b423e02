import type { SyntaxProblem } from '../load/syntax'
import { type Diagnosis, named } from './diagnosis'

export function diagnoseSyntax({
  file,
  line,
  message,
  newer,
}: SyntaxProblem & { file: string }): Diagnosis {
  const place = { file, line }
  if (!newer) return named('syntax-error', { values: { error: message }, place })
  const values = { syntax: newer, version: process.versions.node }
  return newer === 'using'
    ? named('syntax-error', { cause: 'using-is-newer', values, place })
    : named('syntax-error', { cause: 'pattern-is-newer', values, place })
}
