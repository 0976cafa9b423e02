// The latest pipe into and out of each stream, which for a late stream is kept nowhere else.

import { pipes } from '../deeds'
import type { Place } from '../recording'
import { learnerLine } from '../stack'
import { type Observed, observedAs } from '../streams'

export interface Joint {
  from: Observed
  to: Observed
  /** Only where one of the two is late. */
  place?: Place
}

const into = new WeakMap<Observed, Joint>()
const outOf = new WeakMap<Observed, Joint>()

export function noteJoint(source: object, target: object): void {
  const [from, to] = [observedAs(source), observedAs(target)]
  if (!from || !to) return
  const isLate = from.facts.isLate || to.facts.isLate
  const made = from.facts.origin === 'made' ? 'from' : 'to'
  const like = pipes.find((pipe) => pipe[made] === { from, to }[made].facts.id)
  const joint = { from, to, place: isLate ? (like?.place ?? learnerLine()) : undefined }
  into.set(to, joint)
  outOf.set(from, joint)
}

export function pipeInto(one: Observed): Observed | undefined {
  return into.get(one)?.from
}

export function jointsOf(one: Observed): Joint[] {
  return [into.get(one), outOf.get(one)].filter((joint) => joint !== undefined)
}

/** The stream that its chain of pipes begins with. */
export function headOf(one: Observed): Observed {
  const chain = new Set([one])
  for (const link of chain) chain.add(into.get(link)?.from ?? link)
  return [...chain].at(-1) as Observed
}
