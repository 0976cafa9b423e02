/** An object of Node's, a package's or the program's, whose shape no type describes. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Loose = any

/** What Node keeps on an object under those of its private symbols that have such a name. */
export function underSymbols(holder: Loose, name: RegExp): Loose[] {
  return Object.getOwnPropertySymbols(holder)
    .filter(({ description = '' }) => name.test(description))
    .map((key) => holder[key])
}
