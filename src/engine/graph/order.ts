// Puts streams in the order of the flow, and gathers those that play the same part.
import type { StreamFacts } from '../record/recording'
import { connectedWith, downstream } from './graph'
import type { StageEdge } from './model'

/** Each group's streams were made by the same call, and none of them feeds another. */
export function groupStreams(streams: StreamFacts[], edges: StageEdge[]): StreamFacts[][] {
  const keyOf = (stream: StreamFacts): string => {
    const { name, library, place, column, readable, highWaterMark, objects, drawing } = stream
    return JSON.stringify([
      name,
      library,
      place,
      column,
      drawing.kind ?? readable,
      highWaterMark,
      objects,
    ])
  }
  const all = streams.map((stream) => ({
    stream,
    key: keyOf(stream),
    below: downstream(stream.id, edges),
  }))
  const groups = new Map<string, StreamFacts[]>()
  for (const { stream, key, below } of all) {
    const above = all.filter(
      (other) => other.key === key && other.below.has(stream.id) && !below.has(other.stream.id),
    )
    const rank = `${key} ${above.length}`
    groups.set(rank, [...(groups.get(rank) ?? []), stream])
  }
  return [...groups.values()]
}

/** Without the edge that closes each loop, as seen on the way down from `starts`. */
function withoutLoops(starts: number[], edges: StageEdge[]): StageEdge[] {
  const closing = new Set<StageEdge>()
  const visited = new Set<number>()
  const visit = (node: number, path: number[]): void => {
    if (visited.has(node)) return
    visited.add(node)
    for (const edge of edges.filter(({ from }) => from === node)) {
      if (edge.to === node || path.includes(edge.to)) closing.add(edge)
      else visit(edge.to, [...path, node])
    }
  }
  for (const start of starts) visit(start, [])
  return edges.filter((edge) => !closing.has(edge))
}

/**
 * The indexes of the groups, which `edges` name: each after those that feed it, with each chain
 * kept together, and the branch that leads to stdout last.
 */
export function inFlowOrder(groups: StreamFacts[][], edges: StageEdge[]): number[] {
  const startOf = (index: number): number =>
    Math.min(...(groups[index] ?? []).flatMap((one) => [one.firstIn ?? 1e9, one.firstOut ?? 1e9]))
  const byStart = [...groups.keys()].sort((one, other) => startOf(one) - startOf(other))
  const isFirst = (index: number): boolean => !edges.some(({ to }) => to === index)
  const forward = withoutLoops([...byStart.filter(isFirst), ...byStart], edges)

  const ordered = new Set<number>()
  const visit = (index: number): void => {
    if (ordered.has(index)) return
    const feeders = forward.filter(({ to }) => to === index).map(({ from }) => from)
    for (const feeder of feeders.sort((one, other) => one - other)) visit(feeder)
    ordered.add(index)
  }
  const isStdout = (index: number): number => Number(groups[index]?.[0]?.origin === 'stdout')
  const isLast = (index: number): boolean => !forward.some(({ from }) => from === index)
  for (const start of byStart) {
    const chain = connectedWith(start, edges)
    const lasts = byStart.filter((index) => chain.has(index) && isLast(index))
    for (const last of lasts.sort((one, other) => isStdout(one) - isStdout(other))) visit(last)
  }
  return [...ordered]
}
