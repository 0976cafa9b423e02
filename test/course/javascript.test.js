const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { it } = require('node:test')
const { transform } = require('sucrase')
const { catalog } = require('../../dist/src/course/course')
const { solutionFile, starterFile } = require('../../dist/src/course/files')
const { compile } = require('../../dist/src/engine/load/compile')
const { toJavaScript } = require('../../dist/src/course/build/javascript')

it('moves types into JSDoc, and keeps unused imports', () => {
  const typescript = `import { Transform, type Writable } from 'node:stream'
import type { Row } from 'stream-quest/fakes'

/** Saves rows. */
export default function save(
  rows: Row[],
  sink?: Writable,
): Promise<void> {
  const seen: Set<number> = new Set<number>()
  return rows.map((row: Row) => row as unknown)
}
`
  const javascript = `import { Transform } from 'node:stream'

/**
 * Saves rows.
 * @param {import('stream-quest/fakes').Row[]} rows
 * @param {import('node:stream').Writable} [sink]
 * @returns {Promise<void>}
 */
export default function save(rows, sink) {
  /** @type {Set<number>} */
  const seen = new Set()
  return rows.map((row) => row)
}
`
  assert.equal(toJavaScript(typescript), javascript)
})

it('turns a named type into a typedef', () => {
  assert.equal(
    toJavaScript('interface Boat {\n  id: number\n  name: string\n}\ntype Fleet = Boat[]\n'),
    '/** @typedef {{ id: number, name: string }} Boat */\n/** @typedef {Boat[]} Fleet */\n',
  )
})

it('gives tidy JavaScript with the same code and comments, for every starter and reference', () => {
  const bare = (code) =>
    code.replace(/\/\*\*[\s\S]*?\*\/|^import [^']*'.*|\s/gm, '').replaceAll(',)', ')')
  for (const file of catalog().flatMap((entry) => [starterFile(entry), solutionFile(entry)])) {
    const typescript = readFileSync(file, 'utf8')
    const javascript = toJavaScript(typescript)
    const options = {
      transforms: ['typescript'],
      keepUnusedImports: true,
      disableESTransforms: true,
    }
    assert.equal(bare(javascript), bare(transform(typescript, options).code), file)
    assert.equal(compile(javascript, 'solution.js').problem, undefined, file)
    assert.doesNotMatch(javascript, / $|\n\n\n|.{81}/m, file)
    assert.doesNotMatch(javascript.replace(/\/\/.*|'.*'/g, '_'), /\S {2}|\S [,)]/, file)
  }
})
