import { readFileSync, realpathSync } from 'node:fs'
import { basename } from 'node:path'
import { compile } from './compile'
import { decodeSource, nodeCanRead } from './decode'
import { isFile, localImports } from './local-imports'
import type { Leniency, PreparedFile, Program } from './program'
import type { SyntaxProblem } from './syntax'

export interface Prepared {
  program: Program
  /** The text of each file, as the learner wrote it. */
  sources: Record<string, string>
  leniencies: Leniency[]
  /** If set, the program cannot run. */
  syntaxError?: SyntaxProblem & { file: string }
}

/** Reads and compiles a solution and the local files that it imports. */
export function prepareProgram(file: string, compileFile = compile): Prepared {
  const program: Program = { entry: realpathSync(file), files: {} }
  const prepared: Prepared = { program, sources: {}, leniencies: [] }
  const paths = new Set([program.entry])
  for (const path of paths) {
    const bytes = readFileSync(path)
    const source = decodeSource(bytes)
    prepared.sources[path] = source
    const compiled = compileFile(source, path)
    if ('problem' in compiled)
      return { ...prepared, syntaxError: { ...compiled.problem, file: path } }

    if (!nodeCanRead(bytes, compiled.file.format === 'module'))
      prepared.leniencies.push({ id: 'encoding', values: { file: basename(path) } })
    prepared.leniencies.push(...compiled.leniencies)
    const linked = linksOf(compiled.file.code, path)
    program.files[path] = { ...compiled.file, ...linked }
    for (const target of Object.values(linked.links)) paths.add(target)
  }
  return prepared
}

function linksOf(code: string, path: string): Pick<PreparedFile, 'links' | 'requires'> {
  const links: Record<string, string> = {}
  const requires: string[] = []
  for (const { specifier, isRequired, candidates } of localImports(code, path)) {
    const found = candidates.find(isFile)
    if (!found || /\.(json|node)$|[\\/]node_modules[\\/]/.test(found)) continue
    links[specifier] = realpathSync(found)
    if (isRequired) requires.push(links[specifier])
  }
  return { links, requires }
}
