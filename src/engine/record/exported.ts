// What the solution has loaded, so that things can be called by the names that it knows them by.

const specifiers = new Map<unknown, string>()

export function noteExports(specifier: string, exports: unknown): void {
  if (Object(exports) === exports) specifiers.set(exports, specifier)
}

/** The specifier that gave `value`, if it is all that a module exports. */
export function specifierOf(value: unknown): string | undefined {
  return specifiers.get(value)
}

/** A package's classes may be minified. This finds the name under which one is exported. */
export function realName(name: string): string {
  if (name.length > 3) return name
  for (const [exports, specifier] of specifiers) {
    if (/^(node:|\.)/.test(specifier)) continue
    const [found] =
      Object.entries(Object.getOwnPropertyDescriptors(exports)).find(
        ([key, { value }]) => key.length > 3 && typeof value === 'function' && value.name === name,
      ) ?? []
    if (found && found !== 'default') return found
  }
  return name
}

export function withRealNames(message: string): string {
  return message.replace(/(?<=constructor |instance of |#<)[\w$]+/g, realName)
}
