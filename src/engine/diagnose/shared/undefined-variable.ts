import type { AnyNode } from 'acorn'
import type { Spot } from '../diagnosis'
import type { Evidence } from '../evidence'

/** A ReferenceError stops the program halfway through setting up its streams. */
export const HALF_SET_UP = [
  'wrong-argv',
  'not-a-stream',
  'stdio-in-module',
  'hard-coded-address',
  'unknown-name/misspelt-property',
]

/** The variable that a ReferenceError is about. `pattern` takes its name from the message. */
export function variableInError(
  { errors, tree }: Evidence,
  pattern: RegExp,
): { name: string; place: Spot; node?: AnyNode } | undefined {
  for (const {
    name: kind,
    message,
    places: [line],
    column,
  } of errors) {
    const name = pattern.exec(message)?.[1]
    if (kind === 'ReferenceError' && name && line)
      return { name, place: { ...line, focus: name }, node: tree.at(line, column) }
  }
  return undefined
}
