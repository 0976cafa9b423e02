import { readFileSync } from 'node:fs'
import { packageFile } from '../package-files'
import { DEFAULT_LANGUAGE } from './languages'

export type Values = Record<string, string | number>
export type Translate = (key: string, values?: Values) => string

type Tree = { [key: string]: string | Tree }

const trees = new Map<string, Tree>()
let current = DEFAULT_LANGUAGE

export function setLanguage(code: string): void {
  current = code
}

export function language(): string {
  return current
}

function lookUp(code: string, key: string): string | Tree | undefined {
  if (!trees.has(code))
    trees.set(code, JSON.parse(readFileSync(packageFile('i18n', `${code}.json`), 'utf8')))
  return key
    .split('.')
    .reduce<string | Tree | undefined>(
      (tree, part) => (typeof tree === 'object' ? tree[part] : undefined),
      trees.get(code),
    )
}

/**
 * The messages of one language, with English for any that it lacks. `{name}` takes a value, and a
 * number is written in the language's way, so pass a seed or a port as a string. A message that is
 * an object of plural forms (`one`, `other`, ...) is chosen by `count`.
 */
export function translator(code: string): Translate {
  return (key, values = {}) => {
    const from = lookUp(code, key) === undefined ? DEFAULT_LANGUAGE : code
    const found = lookUp(from, key)
    const text =
      typeof found === 'object'
        ? (found[new Intl.PluralRules(from).select(Number(values.count))] ?? found.other)
        : found
    if (typeof text !== 'string') throw new Error(`No message ${key}`)
    return text.replace(/\{(\w+)\}/g, (placeholder, name) => {
      const value = values[name] ?? placeholder
      // Intl takes 20 ms to start, which a small whole number can do without.
      const isPlain = typeof value === 'string' || (Number.isInteger(value) && value < 1000)
      return isPlain ? String(value) : value.toLocaleString(code)
    })
  }
}

/** A message in the current language. */
export const t: Translate = (key, values) => translator(current)(key, values)
