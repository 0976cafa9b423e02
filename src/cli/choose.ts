// Which exercise, file and seed a command is about.
import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs'
import { basename, dirname, join, parse } from 'node:path'
import { CATALOG, CHAPTERS, type Entry, findEntry } from '../catalog/catalog'
import { type Context, UsageError } from './command'

const MAX_SEED = 2 ** 32 - 1

export function entryNamed(name: string): Entry {
  const entry = findEntry(name)
  if (entry) return entry
  if (/^-?\d+$/.test(name)) throw new UsageError('usage.number', { name, total: CATALOG.length })
  const { nearest }: typeof import('../nearest') = require('../nearest')
  throw new UsageError('usage.exercise', {
    name,
    near: nearest(name, [...CATALOG.map(({ id }) => id), ...CHAPTERS]),
  })
}

export function selectedEntry({ store }: Context): Entry | undefined {
  return findEntry(store.read().current ?? '')
}

/** The one named by `name` or --exercise, or else the selected one. */
export function chooseEntry(context: Context, name?: string): Entry {
  const asked = name ?? context.flags.exercise
  const entry = typeof asked === 'string' ? entryNamed(asked) : selectedEntry(context)
  if (!entry) throw new UsageError('usage.none-selected')
  return entry
}

export function chooseSeed({ flags: { seed } }: Context): number {
  if (typeof seed !== 'string') return 1 + Math.floor(Math.random() * 9999)
  if (!/^\d+$/.test(seed) || Number(seed) > MAX_SEED)
    throw new UsageError('usage.seed', { seed, max: String(MAX_SEED) })
  return Number(seed)
}

export interface Solution {
  entry: Entry
  /** As the user would type it. */
  file: string
}

/** The exercise and the file for `verify`, `run` and `trace`. */
export function chooseSolution(context: Context): Solution {
  const [file] = context.args
  const entry = chooseEntry(context)
  if (file === undefined) throw new UsageError('usage.no-file-given', { id: entry.id })
  checkReadable(file)
  return { entry, file }
}

export function checkReadable(file: string): void {
  if (!existsSync(file)) {
    // Notepad adds .txt, and people leave the extension out.
    const folder = dirname(file)
    const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []
    const stem = `${parse(file).name.toLowerCase()}.`
    const { typoOf }: typeof import('../nearest') = require('../nearest')
    const near =
      names.find((name) => name.toLowerCase().startsWith(stem)) ??
      (names.length > 0 ? typoOf(basename(file), names) : undefined)
    throw near
      ? new UsageError('usage.no-file-near', { file, near: join(folder, near) })
      : new UsageError('usage.no-file', { file })
  }
  if (!statSync(file).isFile()) throw new UsageError('usage.not-a-file', { file })
  try {
    accessSync(file, constants.R_OK)
  } catch {
    throw new UsageError('usage.unreadable', { file })
  }
}
