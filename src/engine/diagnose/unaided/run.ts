// A run with no exercise. Nothing says that it went wrong, so each rule here has to show that too.
import type { Sign, StreamFacts } from '../../record/recording'
import { bindingOf } from '../bindings'
import type { Node } from '../code'
import type { Diagnosis, Run } from '../diagnosis'
import { pipesOf } from '../rules/flow'
import { makingOf, streamsOf } from '../stages'

export interface UnaidedRun extends Run {
  /** Nothing more could have happened, so whatever has not come never would have. */
  atRest: boolean
  wasInterrupted: boolean
}

export type UnaidedRule = (run: UnaidedRun) => Diagnosis | undefined
export type Stream = StreamFacts

export function streamsIn(run: Run): Stream[] {
  return streamsOf(run) as Stream[]
}

export function signsIn<Kind extends Sign['kind']>({ outcome }: Run, kind: Kind) {
  return outcome.notes.filter((note): note is Extract<Sign, { kind: Kind }> => note.kind === kind)
}

const handled = new WeakMap<object, Set<number | undefined>>()

/** The program has had it in its own hands. What a package does with its inner streams is its affair. */
export function isTheirs(
  run: Run,
  { id, origin, library, name, at, methods }: StreamFacts,
): boolean {
  const { facts } = run.outcome
  const ids =
    handled.get(facts) ??
    new Set([
      ...pipesOf(run).flatMap(({ from, to }) => [from.id, to.id]),
      ...facts.listeners.map(({ stream }) => stream),
    ])
  handled.set(facts, ids)
  const isPlain = origin === 'made' && !library && !/Socket$/.test(name)
  const runsTheirCode = Object.values(methods).some((text) => !text.includes('[native code]'))
  return isPlain || ids.has(id) || !!(at.write || at.push) || (origin === 'made' && runsTheirCode)
}

/** Where its variable stands in the code, or the call that made it if it has none. */
export function usesOf(run: Run, stream: StreamFacts): Node[] {
  const { code } = run
  const making = makingOf(run, stream)
  const declared = making?.parent?.init === making ? making?.parent?.id : undefined
  if (!declared) return making ? [making] : []
  return code
    .ofType('Identifier')
    .filter(
      (use) =>
        use.name === declared.name && use !== declared && bindingOf(code, use)?.name === declared,
    )
}

type Way = 'onward' | 'back'
const neighbours = new WeakMap<object, Record<Way, Map<number, Set<Stream>>>>()

/** The streams that it feeds, or that feed it. */
export function nextTo(run: Run, { id }: StreamFacts, way: Way): Stream[] {
  const { facts } = run.outcome
  const streams = streamsIn(run)
  let known = neighbours.get(facts)
  if (!known) {
    known = { onward: new Map(), back: new Map() }
    neighbours.set(facts, known)
    const fed = streams.flatMap(({ id: from, feeds }) => feeds.map((to) => ({ from, to })))
    for (const { from, to } of [...fed, ...facts.pipes]) {
      const [source, target] = [streams[from], streams[to]]
      if (!source || !target) continue
      known.onward.set(from, (known.onward.get(from) ?? new Set()).add(target))
      known.back.set(to, (known.back.get(to) ?? new Set()).add(source))
    }
  }
  return [...(known[way].get(id) ?? [])]
}

/** What goes into one of these is not what comes out of it. */
export function isEndpoint({ name, origin }: StreamFacts): boolean {
  return (
    /^(\w*Socket|ServerResponse|ClientRequest|stderr|child\.\w+)$/.test(name) || origin === 'stdout'
  )
}

/** It, and every stream after it or before it. */
export function chainFrom(run: Run, stream: Stream, way: Way): Stream[] {
  const chain = new Set([stream])
  for (const one of chain)
    if (one === stream || !isEndpoint(one))
      for (const next of nextTo(run, one, way)) chain.add(next)
  return [...chain]
}

/** It failed, or was closed with its work undone. */
export function isBroken({ error, destroyed, ended, finished }: StreamFacts): boolean {
  return !!error || (destroyed && !ended && !finished)
}

/** Whoever read the program's output has left, as `head` does. */
export function lostItsReader(run: Run): boolean {
  return streamsOf(run).some(
    ({ origin, error }) =>
      origin === 'stdout' && /^(EPIPE|EOF|ECONNRESET)$/.test(error?.code ?? ''),
  )
}
