export interface Random {
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number
  pick<T>(items: readonly T[]): T
  shuffle<T>(items: readonly T[]): T[]
}

/** The same seed gives the same numbers on every machine and Node version. */
export function createRandom(seed: number): Random {
  let counter = seed >>> 0
  const int = (min: number, max: number): number => {
    counter = (counter + 0x9e3779b9) >>> 0
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return min + (((mixed ^ (mixed >>> 16)) >>> 0) % (max - min + 1))
  }
  return {
    int,
    pick: <T>(items: readonly T[]) => items[int(0, items.length - 1)] as T,
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: int(0, 2 ** 30) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  }
}

/** Short, so that it is easy to type again. */
export function randomSeed(): number {
  return 1 + Math.floor(Math.random() * 9999)
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}
