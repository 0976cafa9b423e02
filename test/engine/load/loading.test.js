const assert = require('node:assert/strict')
const { cpSync, mkdirSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { describe, it } = require('node:test')
const { ROOT, folderWith } = require('../../support/folders')
const { judgeFile, labelOf } = require('../../support/judging')

const SHOUT = '(chunk, _encoding, next) => next(null, String(chunk).toUpperCase())'
const USE = `process.stdin.pipe(through(${SHOUT})).pipe(process.stdout)\n`
const REQUIRED = `const through = require('through2')\n${USE}`
const IMPORTED = `import through from 'through2'\n${USE}`

const judgeFirst = (files, id = 'upper') =>
  judgeFile(id, join(folderWith(files), Object.keys(files)[0]))

const PASSING = {
  'require in a .js of an ES module package': {
    'a.js': REQUIRED,
    'package.json': '{"type":"module"}',
  },
  'import in a .js of a CommonJS package': {
    'a.js': IMPORTED,
    'package.json': '{"type":"commonjs"}',
  },
  'import in a .cjs': { 'a.cjs': IMPORTED },
  'require in a .mjs': { 'a.mjs': REQUIRED },
  'import = require in a .cts': {
    'a.cts': `import through = require('through2')\nenum Unused { A }\n${USE}`,
  },
  'a .mts with types': { 'a.mts': `const n: number = 1\n${IMPORTED}` },
  'no extension': { upper: REQUIRED },
  'no extension, with types': { upper: `const n: number = 1\n${IMPORTED}` },
  'a named import of through2': {
    'a.js': `import { transform as through } from 'through2'\n${USE}`,
  },
  'top-level await and a dynamic import': {
    'a.js': `const { default: through } = await import('through2')\n${USE}`,
  },
  'createRequire, import.meta and a __dirname of its own': {
    'a.mjs': `import { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)\nconst __dirname = import.meta.dirname\n${REQUIRED}`,
  },
  'require.main': { 'a.js': `if (require.main === module) {\n${REQUIRED}}` },
  'helpers in TypeScript, in JSON and with top-level await': {
    'a.ts': `import { through } from './lib/stage.js'\n${USE}`,
    'lib/stage.ts': `import name from '../name.json'\nexport const through: Function = (await import(name)).default`,
    'name.json': '"through2"',
  },
  'helpers that require each other': {
    'a.js': `exports.ready = true\nconst { through } = require('./b')\n${USE}`,
    'b.js': `exports.through = require('./a').ready && require('through2')`,
  },
  'a BOM, CRLF and a shebang': {
    'a.js': `\uFEFF#!/usr/bin/env node\n${IMPORTED}`.replaceAll('\n', '\r\n'),
  },
  'UTF-16 from PowerShell': { 'a.js': Buffer.from(`\uFEFF${REQUIRED}`, 'utf16le') },
  'big-endian UTF-16': { 'a.ts': Buffer.from(`\uFEFF${IMPORTED}`, 'utf16le').swap16() },
  'a Windows-1252 comment': { 'a.js': Buffer.from(`// café \x85 na\xefve\n${REQUIRED}`, 'latin1') },
  'spaces, accents and brackets in the path': { 'mis lecciones (é) #1/año 50%.js': IMPORTED },
}

describe('a solution loads with', { concurrency: 2 }, () => {
  for (const [name, files] of Object.entries(PASSING)) {
    it(name, async () => assert.equal(labelOf(await judgeFirst(files)), 'pass'))
  }
})

it("points an error at the learner's own file and line, in TypeScript and in a helper", async () => {
  const { diagnoses } = await judgeFirst({
    'a.ts': "import type { Readable } from 'node:stream'\nimport { boom } from './b'\n\nboom()",
    'b.ts': 'interface Unused {\n  a: 1\n}\nexport function boom(): void {\n  missing()\n}',
  })
  assert.equal(diagnoses[0].id, 'unknown-name')
  assert.match(diagnoses[0].place.file, /b\.ts$/)
  assert.equal(diagnoses[0].place.line, 5)
})

it('finds a syntax error in a helper', async () => {
  const { diagnoses } = await judgeFirst({ 'a.js': "require('./b')", 'b.js': '\n\nconst = 1' })
  assert.deepEqual([diagnoses[0].id, diagnoses[0].place.line], ['syntax-error', 3])
})

describe("the learner's own through2 wins over the bundled one", () => {
  const withOwn = (source, install) => {
    const folder = folderWith({ 'a.js': source })
    mkdirSync(join(folder, 'node_modules'))
    install(join(folder, 'node_modules'))
    return judgeFile('upper', join(folder, 'a.js')).then(labelOf)
  }
  const version5 = (modules) => {
    cpSync(join(ROOT, 'node_modules', 'through2'), join(modules, 'through2'), { recursive: true })
    for (const name of [
      'abort-controller',
      'buffer',
      'events',
      'process',
      'string_decoder',
      'readable-stream',
    ]) {
      symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction')
    }
  }

  for (const version of [3, 4]) {
    it(`version ${version}`, async () => {
      const install = (modules) =>
        symlinkSync(
          join(ROOT, 'node_modules', `through2-${version}`),
          join(modules, 'through2'),
          'junction',
        )
      assert.equal(
        await withOwn(`if (require('through2').transform) throw 1\n${REQUIRED}`, install),
        'pass',
      )
    })
  }
  it('version 5, imported', async () => assert.equal(await withOwn(IMPORTED, version5), 'pass'))
  it('version 5, called as required', async () =>
    assert.equal(await withOwn(REQUIRED, version5), 'through2-import'))
  it('version 5, beside another call that is no function', async () => {
    assert.equal(
      await withOwn("const through = require('through2')\nconst other = {}\nother()", version5),
      'function-or-result',
    )
  })
})
