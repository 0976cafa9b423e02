// This looks at the disk, so it is asked before the rules run.
import { existsSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { join } from 'node:path'
import { BUNDLED_PACKAGES } from '../load/program'
import type { ErrorFacts } from '../record/recording'
import { literalOf } from './tree/nodes'
import type { SyntaxTree } from './tree/syntax-tree'

export const packageIn = (specifier: string): string =>
  /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier

/** Every package that the program names and does not have, so that one install mends them all. */
export function missingPackages(tree: SyntaxTree, crash: ErrorFacts | undefined): string[] {
  if (!crash?.code) return [] // a module that is not found crashes the program with a code
  const { paths } = createRequire(tree.program.entry).resolve
  const named = [
    ...tree.all('ImportDeclaration', 'ImportExpression').map(({ source }) => literalOf(source)),
    ...tree.calls('require').map((call) => literalOf(call.arguments[0])),
  ].flatMap((specifier) => (typeof specifier === 'string' ? packageIn(specifier) : []))
  return [...new Set(named)].filter(
    (name) =>
      /^(@[\w.-]+\/)?\w[\w.-]*$/.test(name) &&
      !isBuiltin(name) &&
      ![...BUNDLED_PACKAGES, 'stream-quest'].includes(name) &&
      !paths(name)?.some((folder) => existsSync(join(folder, name))),
  )
}
