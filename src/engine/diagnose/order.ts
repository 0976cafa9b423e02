// The order of the rules, which follows from what each outranks.

export interface Rankable {
  /** `id/rule`. */
  name: string
  outranks?: string[]
}

export type Ranked<T> = T & {
  /** The names of all that it outranks, directly or through others. */
  effects: Set<string>
  /** The length of the longest chain of effects that starts at it. */
  depth: number
}

function isMeant(target: string, name: string): boolean {
  const [id, rule] = name.split('/')
  return [name, id, `any/${rule}`].includes(target)
}

/** Causes before their effects, and the deepest first. Rules of equal depth keep their order. */
export function inOrder<T extends Rankable>(rules: T[]): Ranked<T>[] {
  const done = new Map<T, Ranked<T>>()
  const rank = (rule: T, path: string[]): Ranked<T> => {
    const known = done.get(rule)
    if (known) return known
    const here = [...path, rule.name]
    if (path.includes(rule.name))
      throw new Error(`Rules outrank each other in a cycle: ${here.join(' > ')}`)
    const below = (rule.outranks ?? []).flatMap((target) => {
      const meant = rules.filter(({ name }) => isMeant(target, name))
      if (meant.length === 0) throw new Error(`${rule.name} outranks ${target}, which is no rule`)
      return meant.map((other) => rank(other, here))
    })
    const effects = new Set(below.flatMap((other) => [other.name, ...other.effects]))
    const ranked = { ...rule, effects, depth: Math.max(0, ...below.map(({ depth }) => depth + 1)) }
    done.set(rule, ranked)
    return ranked
  }
  return rules.map((rule) => rank(rule, [])).sort((one, other) => other.depth - one.depth)
}
