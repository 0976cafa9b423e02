// biome-ignore lint/suspicious/noExplicitAny: the probe wraps methods of every shape
export type Loose = any

type Around = (proceed: (...args: Loose[]) => Loose, args: Loose[], self: Loose) => Loose

type Method = (this: Loose, ...args: Loose[]) => Loose

const WRAPS = Symbol('wraps')

/** What is left of a method without the probe's outer wrappers. */
export function unwrapped(method: Loose): Loose {
  return method?.[WRAPS] ? unwrapped(method[WRAPS]) : method
}

/** Runs `around` in place of a method. Does nothing if the target has no such method. */
export function wrap(target: Loose, name: string | symbol, around: Around): void {
  replace(
    target,
    name,
    (original) =>
      function wrapped(...args) {
        return around((...given) => original.apply(this, given), args, this)
      },
  )
}

/** The same for a method that runs for every chunk: a call costs no closure and no array. */
export function replace(
  target: Loose,
  name: string | symbol,
  make: (original: Method) => Method,
): void {
  const original = target[name]
  if (typeof original !== 'function' || !Object.isExtensible(target)) return
  const wrapped = make(original)
  const enumerable = Object.prototype.propertyIsEnumerable.call(target, name)
  Object.defineProperty(target, name, {
    value: wrapped,
    writable: true,
    configurable: true,
    enumerable,
  })
  // `promisify(fs.read)` finds the names of its results under a symbol.
  for (const key of Object.getOwnPropertySymbols(original)) Object(wrapped)[key] = original[key]
  Object(wrapped)[WRAPS] = original
}
