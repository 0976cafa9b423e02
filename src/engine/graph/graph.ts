// Who feeds whom. Rules and pictures ask this, and read no edges themselves.
import type { Facts, PipeFacts, StreamFacts } from '../record/recording'

/** A call of `pipe`, with its two streams. */
export interface Pipe extends Omit<PipeFacts, 'from' | 'to'> {
  from: StreamFacts
  to: StreamFacts
}

export class Graph {
  /** In the order of the calls. */
  readonly pipes: Pipe[]

  constructor(private readonly facts: Facts) {
    this.pipes = facts.pipes.flatMap((pipe) => {
      const [from, to] = [facts.streams[pipe.from], facts.streams[pipe.to]]
      return from && to ? { ...pipe, from, to } : []
    })
  }

  /** The streams that it was piped to, or that were written to while it handled a chunk. */
  targetsOf({ id }: StreamFacts): StreamFacts[] {
    const piped = this.pipes.filter(({ from }) => from.id === id).map(({ to }) => to.id)
    const ids = new Set([...(this.facts.streams[id]?.feeds ?? []), ...piped])
    return [...ids].flatMap((to) => this.facts.streams[to] ?? [])
  }

  sourcesOf(stream: StreamFacts): StreamFacts[] {
    return this.facts.streams.filter((source) => this.feeds(source, stream))
  }

  feeds(source: StreamFacts, target: StreamFacts): boolean {
    return this.targetsOf(source).some(({ id }) => id === target.id)
  }

  chunksBetween(source: StreamFacts, target: StreamFacts): number {
    return this.facts.streams[source.id]?.carried[target.id] ?? 0
  }

  /** `stream`, then all that its chunks can get to. The way ends at one that `passes` refuses. */
  downstream(stream: StreamFacts, passes = (_stream: StreamFacts) => true): StreamFacts[] {
    return reachable(stream, (one) => (one === stream || passes(one) ? this.targetsOf(one) : []))
  }

  /** The same, against the flow. */
  upstream(stream: StreamFacts, passes = (_stream: StreamFacts) => true): StreamFacts[] {
    return reachable(stream, (one) => (one === stream || passes(one) ? this.sourcesOf(one) : []))
  }
}

/** `start`, then all that `next` leads to, the nearest first. */
export function reachable<T>(start: T, next: (one: T) => T[]): T[] {
  const reached = new Set([start])
  for (const one of reached) for (const other of next(one)) reached.add(other)
  return [...reached]
}
