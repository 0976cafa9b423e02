// Puts streams in the order of the flow, and gathers those that play the same part.
import { downstream, linkedWith, type Seen, type StageEdge } from './model'

/** Each group's streams were made by the same call, and none of them feeds another. */
export function groupStreams(streams: Seen[], links: StageEdge[]): Seen[][] {
  const keyOf = ({ name, library, place, column, readable, write, read, wiring }: Seen): string => {
    const limits = [write?.highWaterMark, write?.objects, read?.highWaterMark, read?.objects]
    return JSON.stringify([name, library, place, column, wiring.kind ?? readable, limits])
  }
  const all = streams.map((stream) => ({
    stream,
    key: keyOf(stream),
    below: downstream(stream.id, links),
  }))
  const groups = new Map<string, Seen[]>()
  for (const { stream, key, below } of all) {
    const above = all.filter(
      (other) => other.key === key && other.below.has(stream.id) && !below.has(other.stream.id),
    )
    const rank = `${key} ${above.length}`
    groups.set(rank, [...(groups.get(rank) ?? []), stream])
  }
  return [...groups.values()]
}

/** Without the link that closes each loop, as seen on the way down from `starts`. */
function withoutLoops(starts: number[], links: StageEdge[]): StageEdge[] {
  const closing = new Set<StageEdge>()
  const visited = new Set<number>()
  const visit = (node: number, path: number[]): void => {
    if (visited.has(node)) return
    visited.add(node)
    for (const link of links.filter(({ from }) => from === node)) {
      if (link.to === node || path.includes(link.to)) closing.add(link)
      else visit(link.to, [...path, node])
    }
  }
  for (const start of starts) visit(start, [])
  return links.filter((link) => !closing.has(link))
}

/**
 * The indexes of the groups, which `links` name: each after those that feed it, with each chain
 * kept together, and the branch that leads to stdout last.
 */
export function inFlowOrder(groups: Seen[][], links: StageEdge[]): number[] {
  const startOf = (index: number): number =>
    Math.min(...(groups[index] ?? []).flatMap((one) => [one.firstIn ?? 1e9, one.firstOut ?? 1e9]))
  const byStart = [...groups.keys()].sort((one, other) => startOf(one) - startOf(other))
  const isFirst = (index: number): boolean => !links.some(({ to }) => to === index)
  const forward = withoutLoops([...byStart.filter(isFirst), ...byStart], links)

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
    const chain = linkedWith(start, links)
    const lasts = byStart.filter((index) => chain.has(index) && isLast(index))
    for (const last of lasts.sort((one, other) => isStdout(one) - isStdout(other))) visit(last)
  }
  return [...ordered]
}
