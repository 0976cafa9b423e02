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

/** The rules that each target of `outranks` stands for. */
function byTarget<T extends Rankable>(rules: T[]): Map<string, T[]> {
  const meant = new Map<string, T[]>()
  for (const rule of rules) {
    const [id = '', name] = rule.name.split('/')
    for (const target of new Set([rule.name, id, `any/${name}`]))
      meant.set(target, [...(meant.get(target) ?? []), rule])
  }
  return meant
}

/** Causes before their effects, and the deepest first. Rules of equal depth keep their order. */
export function inOrder<T extends Rankable>(rules: T[]): Ranked<T>[] {
  const targets = byTarget(rules)
  const done = new Map<T, Ranked<T>>()
  const rank = (rule: T, path: string[]): Ranked<T> => {
    const known = done.get(rule)
    if (known) return known
    const here = [...path, rule.name]
    if (path.includes(rule.name))
      throw new Error(`Rules outrank each other in a cycle: ${here.join(' > ')}`)
    const below = (rule.outranks ?? []).flatMap((target) => {
      const meant = targets.get(target)
      if (!meant) throw new Error(`${rule.name} outranks ${target}, which is no rule`)
      return meant.map((other) => rank(other, here))
    })
    const effects = new Set<string>()
    for (const other of below) {
      if (effects.has(other.name)) continue
      effects.add(other.name)
      for (const name of other.effects) effects.add(name)
    }
    const ranked = { ...rule, effects, depth: Math.max(0, ...below.map(({ depth }) => depth + 1)) }
    done.set(rule, ranked)
    return ranked
  }
  return rules.map((rule) => rank(rule, [])).sort((one, other) => other.depth - one.depth)
}
