// An error says little of the values that led to it. So the trial is played once more, with the
// expressions of the statement that failed passed through a function that remembers them.

import type { Program } from '../load/program'
import { SEE } from '../record/value'
import { type Code, enclosing, isCall, isFunction, type Node } from './code'
import { errorsIn } from './errors-seen'
import type { Outcome } from './legacy'

const STATEMENT = /(Statement|Declaration|^PropertyDefinition)$/

function isWatchable(node: Node): boolean {
  const { parent } = node
  if (!parent || isFunction(node) || /^(Super|SpreadElement|ChainExpression)$/.test(node.type))
    return false
  if (enclosing(node, ({ type }) => type === 'ChainExpression')) return false
  return (
    parent.object === node ||
    parent.init === node ||
    (parent.type === 'ForOfStatement' && parent.right === node) ||
    (parent.type === 'ArrayExpression' && isCall(parent.parent)) ||
    (parent.value === node && parent.parent?.type === 'ObjectExpression' && !parent.shorthand) ||
    !!parent.arguments?.includes(node) ||
    (parent.callee === node && (!node.object || parent.type === 'NewExpression'))
  )
}

function watching(code: Code, file: string, nodes: Node[]): string {
  const insertions = nodes
    .filter((node) => node.file === file && !/Declaration$/.test(node.type))
    .flatMap((node) => {
      const number = code.nodes.indexOf(node)
      const isInNew = enclosing(
        node,
        (outer) => outer.type === 'NewExpression' && outer.callee?.start === node.start,
      )
      const [open, close] = isInNew ? ['(', ')'] : [' ', '']
      return [
        { at: node.start, rank: number, text: `${open}${SEE}(${number},(` },
        { at: node.end, rank: -number, text: `))${close}` },
      ]
    })
    .sort((one, other) => other.at - one.at || other.rank - one.rank)
  let text = code.program.files[file]?.code ?? ''
  for (const { at, text: inserted } of insertions)
    text = text.slice(0, at) + inserted + text.slice(at)
  return text
}

/** The program for the second look, if the outcome has an error that calls for one. */
export function programToWatch(code: Code, outcome: Outcome): Program | undefined {
  // A run that met a limit would take as long again.
  if (!['exit', 'stalled', 'stopped', 'done'].includes(outcome.ending.kind)) return undefined
  const error = errorsIn(outcome).find(({ column }) => column)
  const failed = error?.places[0] && code.at(error.places[0], error.column)
  if (!failed) return undefined

  // An arrow function's body may be no statement.
  const ownerOf = (node: Node): Node | undefined =>
    enclosing(node, (outer) => STATEMENT.test(outer.type) || isFunction(outer))
  const statement = STATEMENT.test(failed.type) ? failed : ownerOf(failed)
  const watched = code.nodes.filter(
    (node) =>
      isWatchable(node) &&
      (ownerOf(node) === statement || ownerOf(node)?.type === 'VariableDeclaration'),
  )
  const { entry, files } = code.program
  const changed = Object.entries(files).map(([path, file]) => [
    path,
    { ...file, code: watching(code, path, watched.slice(0, 400)) },
  ])
  return { entry, files: Object.fromEntries(changed) }
}
