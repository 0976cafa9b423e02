// Mistakes that stop a solution before any data moves.
import { existsSync } from 'node:fs'
import { builtinModules, createRequire, isBuiltin } from 'node:module'
import { dirname, isAbsolute, join, relative } from 'node:path'
import { BUNDLED_PACKAGES } from '../../load/program'
import { specifiers } from '../bindings'
import type { Code } from '../code'
import { named, type Rule, type RunRule } from '../diagnosis'
import { homeOf, nearName } from './names'

/** The packages of old tutorials, and what does their job today. */
const SUCCESSORS: Record<string, string> = {
  through: 'Transform',
  'through2-map': 'Transform',
  'event-stream': 'Transform',
  split: 'split2',
  byline: 'split2',
  duplexer: 'Duplex.from',
  duplexer2: 'Duplex.from',
  duplexer3: 'Duplex.from',
  duplexify: 'Duplex.from',
  'stream-combiner': 'compose',
  'stream-combiner2': 'compose',
  pump: 'pipeline',
  trumpet: 'parse5-html-rewriting-stream',
  request: 'fetch',
  'websocket-stream': 'ws',
}

const packageIn = (specifier: string): string =>
  /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier

/** Every package that the solution names and does not have, so that one install mends them all. */
function missingPackages(code: Code): string[] {
  const { paths } = createRequire(code.program.entry).resolve
  const isMissing = (name: string): boolean =>
    /^(@[\w.-]+\/)?\w[\w.-]*$/.test(name) &&
    !isBuiltin(name) &&
    !BUNDLED_PACKAGES.includes(name) &&
    !paths(name)?.some((folder) => existsSync(join(folder, name)))
  return [...new Set(specifiers(code).map(packageIn))].filter(
    (name) => name !== 'stream-quest' && isMissing(name),
  )
}

export const moduleNotFound: RunRule = ({ outcome: { crash }, code }) => {
  const name = /(?:Cannot find (?:module|package) '|No such built-in module: )([^'\n]+)/.exec(
    crash?.message ?? '',
  )?.[1]
  if (!crash?.code || !name) return undefined
  const place = crash.places[0] && { ...crash.places[0], focus: name }
  if (name.startsWith('.') || isAbsolute(name)) {
    // An `import` reports the whole path, and a `require` what was written.
    const written = place && isAbsolute(name) ? relative(dirname(place.file), name) : name
    return named('module-not-found', { cause: 'file-not-found', values: { name: written }, place })
  }

  const missing = [...new Set([packageIn(name), ...missingPackages(code)])]
  const install = missing.join(' ')
  const old = missing.filter((other) => Object.hasOwn(SUCCESSORS, other))
  if (old.includes(name)) {
    const today = old.map((other) => `${other} → ${SUCCESSORS[other]}`).join(', ')
    return named('module-not-found', {
      cause: 'old-package',
      values: { name, install, today },
      place,
    })
  }
  const { typoOf }: typeof import('../../../i18n/nearest') = require('../../../i18n/nearest')
  const near =
    name === 'concat'
      ? 'concat-stream'
      : typoOf(name.replace(/^node:/, ''), [...BUNDLED_PACKAGES, ...builtinModules])
  const cause = near && (name.startsWith('node:') ? 'builtin-typo' : 'module-typo')
  return named('module-not-found', { cause, values: { name, install, near: near ?? '' }, place })
}

export const missingExport: RunRule = ({ check, outcome: { notes, crash } }) => {
  const missing = notes.find((note) => note.kind === 'missing-export')
  if (!missing || (!crash && check !== 'output')) return undefined
  const { name, specifier, exported } = missing
  const place = { ...missing.place, focus: name }
  const home = isBuiltin(specifier) && homeOf(name)
  if (home)
    return named('unknown-name', {
      cause: 'other-module',
      values: { name, code: specifier, specifier: home },
      place,
    })
  const others = exported.filter((other) => other !== 'default')
  const near = name === 'default' ? others[0] : nearName(name, others)
  const values = { name, specifier, near: near ?? '' }
  if (near && name === 'default')
    return named('unknown-name', { cause: 'no-default-export', values, place })
  if (near) return named('unknown-name', { values, place })
  return exported.join() === 'default'
    ? named('unknown-name', { cause: 'only-default-export', values, place })
    : named('unknown-name', { cause: 'no-such-export', values, place })
}

export const through2Import: Rule = ({ outcome: { crash, notes }, sources }) => {
  if (!crash || !notes.some(({ kind }) => kind === 'loads-own-through2')) return undefined
  const [place] = crash.places
  const called =
    /^([\w$]+|require\(\.\.\.\))(?:\.obj|\.ctor)? is not a (?:function|constructor)/.exec(
      crash.message,
    )?.[1]
  const required = /(?:([\w$]+)\s*=\s*)?require\(\s*['"]through2['"]\s*\)(?!\.default)/.exec(
    sources[place?.file ?? ''] ?? '',
  )
  const isThrough2 = called && required && (called === required[1] || called === 'require(...)')
  return isThrough2 ? named('through2-import', { place }) : undefined
}

export const hardCodedAddress: Rule = ({ outcome: { notes, ports } }) => {
  const used = notes.filter((note) => note.kind === 'connects').map(({ port }) => port)
  if (ports.length === 0 || used.length === 0 || used.some((port) => ports.includes(port)))
    return undefined
  return named('hard-coded-address', { values: { port: String(used[0]) } })
}
