// A file with `import` that is no valid ES module, because it imports one name twice or returns at
// its top level, can still run as CommonJS.
import { type Code, IMPORT_META } from './program'
import { asFunctionBody, type CheckedSyntax, problemOf } from './syntax'

export function lower(code: string): CheckedSyntax<Code> {
  const { transform }: typeof import('sucrase') = require('sucrase')
  // The imports become calls to `require`, so a file's own `const require = ...` must step aside.
  const declaresRequire = /\b(const|let|var)\s+require\b/.test(code)
  const renamed = declaresRequire
    ? code.replace(/(?<![.\w$])require\b(?=\s*[(=.])/g, 'requir$')
    : code
  try {
    const lowered = transform(renamed.replace(/\bimport\.meta\b(?=\.)/g, IMPORT_META), {
      transforms: ['imports'],
      disableESTransforms: true,
    })
    const body = asFunctionBody(lowered.code)
    return 'problem' in body ? body : { format: 'lowered', ...body }
  } catch (error) {
    return problemOf(error)
  }
}
