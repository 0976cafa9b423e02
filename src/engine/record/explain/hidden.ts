import type { Loose } from '../wrap'

/** What Node keeps on an object under those of its private symbols that have such a name. */
export function hiddenIn(holder: Loose, name: RegExp): Loose[] {
  return Object.getOwnPropertySymbols(holder)
    .filter(({ description = '' }) => name.test(description))
    .map((key) => holder[key])
}
