// The streams and parts of a run, and the ties between them, as the probe reports them.

import type { Recording, StreamTotals } from '../record/recorder'
import type { Facts, StreamFacts } from '../record/recording'
import type { Wiring } from '../record/wiring'
import type { Joint, Seen } from './model'

const NO_EVENTS: StreamTotals = { counts: {}, paused: false }

/** The streams that the solution has called a method of, or has returned. */
function heldIn({ streams, pipes, listeners, calls }: Facts): Set<number | undefined> {
  return new Set([
    ...streams.filter(({ at }) => Object.values(at).some(Boolean)).map(({ id }) => id),
    ...pipes.filter(({ byLearner }) => byLearner).flatMap(({ from, to }) => [from, to]),
    ...listeners.map(({ stream }) => stream),
    ...calls.map(({ returned }) => returned),
  ])
}

/** A run for a verdict has no wiring. It still shows the pipes, and the writes that were nested. */
function plainWiring({ id }: StreamFacts, { streams, pipes }: Facts): Wiring {
  const nested = streams.filter(({ feeds }) => feeds.includes(id)).map((one) => [one.id, 'write'])
  const piped = pipes.filter(({ to }) => to === id).map(({ from }) => [from, 'pipe'])
  return { from: Object.fromEntries([...nested, ...piped]) }
}

export function seenIn(facts: Facts): Seen[] {
  const { totals, anewFrom }: Recording = facts
  const held = heldIn(facts)
  const isPipedByLearner = (id: number): boolean =>
    facts.pipes.some(({ from, to, byLearner }) => byLearner && (from === id || to === id))
  const streams = facts.streams.map((stream) => {
    const wiring = stream.wiring ?? plainWiring(stream, facts)
    const isNamed = stream.origin !== 'made' && stream.origin !== 'internal'
    const { chunks = stream.chunksIn, bytes = stream.bytesIn } = wiring.intake ?? {}
    return {
      ...stream,
      ...(isNamed ? {} : wiring.known),
      chunksIn: chunks,
      bytesIn: bytes,
      wiring: {
        ...wiring,
        isHeld: wiring.isHeld || held.has(stream.id),
        isPlumbing: wiring.isPlumbing && !wiring.isHeld && !isPipedByLearner(stream.id),
      },
    }
  })
  const all = [...streams, ...(facts.parts ?? [])].map((one) => ({
    ...one,
    ...(totals?.[one.id] ?? NO_EVENTS),
  }))
  const isRecent = ({ counts }: Seen, index: number): boolean =>
    anewFrom === undefined ||
    (index >= anewFrom && index < streams.length) ||
    !!(counts.write || counts.push || counts.data)
  return all.filter(isRecent)
}

export function jointsAmong(all: Seen[]): Joint[] {
  const ids = new Set(all.map(({ id }) => id))
  return all
    .flatMap(({ id, wiring }) =>
      Object.entries(wiring.from).map(([from, how]) => ({ from: Number(from), to: id, how })),
    )
    .filter(({ from }) => ids.has(from))
}
