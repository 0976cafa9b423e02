// An error says little of the values that led to it. So the trial is played once more, with the
// expressions of the statement that failed passed through a function that remembers them.
import type { AnyNode } from 'acorn'
import type { Program } from '../load/program'
import { SEE } from '../record/value'
import type { Evidence } from './evidence'
import {
  ancestorsOf,
  argumentsOf,
  callOf,
  is,
  isCall,
  isFunction,
  isStatement,
  memberOn,
  only,
  parentOf,
  placeOf,
} from './tree/nodes'
import type { SyntaxTree } from './tree/syntax-tree'

const MOST_WATCHED = 400

function isWatchable(node: AnyNode): boolean {
  const parent = parentOf(node)
  if (isFunction(node) || isStatement(node) || is(node, 'Super', 'SpreadElement')) return false
  if ([node, ...ancestorsOf(node)].some((one) => is(one, 'ChainExpression'))) return false
  if (callOf(node)) return !is(node, 'MemberExpression') || is(parent, 'NewExpression')
  return (
    !!memberOn(node) ||
    only(parent, 'VariableDeclarator', 'ForStatement')?.init === node ||
    only(parent, 'ForOfStatement')?.right === node ||
    (is(parent, 'ArrayExpression') && isCall(parentOf(parent))) ||
    (is(parent, 'Property') &&
      parent.value === node &&
      !parent.shorthand &&
      is(parentOf(parent), 'ObjectExpression')) ||
    argumentsOf(parent).includes(node)
  )
}

function watching(tree: SyntaxTree, code: string, nodes: AnyNode[]): string {
  const insertions = nodes
    .flatMap((node) => {
      const number = tree.nodes.indexOf(node)
      const isInNew = ancestorsOf(node).some(
        (outer) => is(outer, 'NewExpression') && outer.callee.start === node.start,
      )
      const [open, close] = isInNew ? ['(', ')'] : [' ', '']
      return [
        { at: node.start, rank: number, text: `${open}${SEE}(${number},(` },
        { at: node.end, rank: -number, text: `))${close}` },
      ]
    })
    .sort((one, other) => other.at - one.at || other.rank - one.rank)
  return insertions.reduce((all, { at, text }) => all.slice(0, at) + text + all.slice(at), code)
}

/** The program for the second look, if the run has an error that calls for one. */
export function programToWatch({ tree, recording, errors }: Evidence): Program | undefined {
  // A run that met a limit would take as long again.
  if (!['exit', 'stalled', 'stopped', 'done'].includes(recording.ending.kind)) return undefined
  const error = errors.find(({ column }) => column)
  const failed = tree.at(error?.places[0], error?.column)
  if (!failed) return undefined

  // An arrow function's body may be no statement.
  const isOwner = (node: AnyNode): boolean => isStatement(node) || is(node, 'PropertyDefinition')
  const ownerOf = (node: AnyNode): AnyNode | undefined =>
    ancestorsOf(node).find((outer) => isOwner(outer) || isFunction(outer))
  const statement = isOwner(failed) ? failed : ownerOf(failed)
  const watched = tree.nodes
    .filter(
      (node) =>
        isWatchable(node) &&
        (ownerOf(node) === statement || is(ownerOf(node), 'VariableDeclaration')),
    )
    .slice(0, MOST_WATCHED)
  const { entry, files } = tree.program
  const changed = Object.entries(files).map(([path, file]) => {
    const own = watched.filter((node) => placeOf(node).file === path)
    return [path, { ...file, code: watching(tree, file.code, own) }]
  })
  return { entry, files: Object.fromEntries(changed) }
}
