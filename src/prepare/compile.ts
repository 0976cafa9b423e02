import { extname } from 'node:path'
import { Script } from 'node:vm'
import { IMPORT_META, moduleWrapper } from '../probe/module-wrapper'
import { sucrase } from './sucrase'

export interface SyntaxProblem {
  message: string
  line: number
}

export type Compiled = { code: string; async: boolean } | { problem: SyntaxProblem }

/** Turns JavaScript or TypeScript, with `require` or `import`, into CommonJS. Runs none of it. */
export function compile(source: string, path: string): Compiled {
  const extension = extname(path).toLowerCase()
  const isTypeScript = /^\.[cm]?ts$/.test(extension)
  const isJavaScript = /^\.[cm]?js$/.test(extension)
  const usesModules = /\b(import|export)\b/.test(source)

  if (!isTypeScript) {
    const plain = asFunctionBody(source)
    if ('code' in plain && !/\bimport\s*\(/.test(source)) return plain
    if ('problem' in plain && isJavaScript && !usesModules) {
      // Without the wrapper, an unclosed bracket is reported in the file's own terms.
      return { problem: (!/\bawait\b/.test(source) && problemIn(source)) || plain.problem }
    }
  }
  const transformed = transform(source, !isJavaScript)
  if (typeof transformed !== 'string') return { problem: transformed }
  // sucrase makes every file strict, but a CommonJS file is so only by its own choice.
  const isModule = /^\s*(import\s*[\w{*'"]|export\b)/m.test(source)
  return asFunctionBody(isModule ? transformed : transformed.replace(/^"use strict";/, ''))
}

function transform(source: string, typescript: boolean): string | SyntaxProblem {
  // The imports become calls to `require`, so a file's own `const require = ...` must step aside.
  const declaresRequire = /\b(const|let|var)\s+require\b/.test(source)
  const renamed = declaresRequire ? source.replace(/(?<![.\w$])require\b/g, 'requir$') : source
  try {
    return sucrase().transform(renamed.replace(/\bimport\.meta\b/g, IMPORT_META), {
      transforms: typescript ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
    }).code
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } }
    return { message: message.replace(/ \(\d+:\d+\)$/, ''), line: loc?.line ?? 1 }
  }
}

function asFunctionBody(code: string): Compiled {
  // In an ordinary function `await (x)` would parse, as a call.
  const mayAwait = /\bawait\s*[([]/.test(code)
  if (!mayAwait && !problemIn(moduleWrapper(code, false))) return { code, async: false }
  const problem = problemIn(moduleWrapper(code, true))
  return problem ? { problem } : { code, async: true }
}

function problemIn(script: string): SyntaxProblem | undefined {
  try {
    new Script(script, { filename: 'source' })
    return undefined
  } catch (error) {
    const { message, stack = '' } = error as Error
    return { message, line: Number(/^source:(\d+)/.exec(stack)?.[1] ?? 1) }
  }
}
