// Whether code can run on this Node, and if not, where it goes wrong.
import { Script } from 'node:vm'
import type { AnyNode, Program as Tree } from 'acorn'
import { moduleWrapper } from './program'

export interface SyntaxProblem {
  message: string
  line: number
  /** The code is valid, but this part of it needs a later Node. */
  newer?: string
}

export type CheckedSyntax<T> = T | { problem: SyntaxProblem }

/** The problem in an error from acorn or sucrase. */
export function problemOf(error: unknown): { problem: SyntaxProblem } {
  const { message, loc } = error as Error & { loc?: { line: number } }
  return { problem: { message: message.replace(/ \(\d+:\d+\)$/, ''), line: loc?.line ?? 1 } }
}

export function problemInScript(script: string): SyntaxProblem | undefined {
  try {
    new Script(script, { filename: 'source' })
    return undefined
  } catch (error) {
    const { message, stack = '' } = error as Error
    return { message, line: Number(/^source:(\d+)/.exec(stack)?.[1] ?? 1) }
  }
}

export function asFunctionBody(code: string): CheckedSyntax<{ code: string; awaits: boolean }> {
  // In an ordinary function `await (x)` would parse, as a call.
  const mayAwait = /\bawait\s*[([]/.test(code)
  if (!mayAwait && !problemInScript(moduleWrapper(code, false))) return { code, awaits: false }
  const problem = problemInScript(moduleWrapper(code, true))
  return problem ? { problem } : { code, awaits: true }
}

export function parseModule(code: string): CheckedSyntax<{ tree: Tree }> {
  const { parse }: typeof import('acorn') = require('acorn')
  try {
    const where = { locations: true, ranges: true }
    return { tree: parse(code, { ecmaVersion: 'latest', sourceType: 'module', ...where }) }
  } catch (error) {
    return problemOf(error)
  }
}

/** `node` and all that it holds. `enters` says whether to look inside a node. */
export function nodesOf(node: AnyNode, enters = (_node: AnyNode): boolean => true): AnyNode[] {
  const found = [node]
  for (const next of found) {
    if (!enters(next)) continue
    for (const value of Object.values(next)) {
      if (typeof value?.type === 'string') found.push(value)
      else if (Array.isArray(value)) found.push(...value.filter((child) => child?.type))
    }
  }
  return found
}

export function lineOf(node: AnyNode): number {
  return node.loc?.start.line ?? 1
}

/** Valid JavaScript that this Node is too old for. */
export function newerSyntax(tree: Tree): SyntaxProblem | undefined {
  for (const node of nodesOf(tree)) {
    const isUsing = node.type === 'VariableDeclaration' && node.kind.endsWith('using')
    // acorn gives a pattern no value if it cannot make it here.
    const pattern = node.type === 'Literal' && node.regex && !node.value && node.raw
    const problem = (isUsing || pattern) && problemInScript(pattern || '{ using resource = null }')
    if (problem) {
      const newer = pattern || 'using'
      return { message: `Node ${process.version} has no ${newer}`, line: lineOf(node), newer }
    }
  }
  return undefined
}
