// The stages around one stream: enough for a few lines in a report.
import type { Facts, StreamFacts } from '../record/recording'
import { drawnIn } from './drawn'
import { connectedWith, Graph } from './graph'
import type { StageEdge } from './model'
import { knownStreams } from './shown'
import { edgesAmong } from './stage-edges'
import { openWrappers } from './wrappers'

const MOST_STAGES = 7

export interface SketchedStage {
  id: number
  name: string
  line?: number
  /** `piped` is false where the solution's own code hands the chunks on. They may be uncounted. */
  onward: Array<{ to: SketchedStage; chunks?: number; piped: boolean }>
  /** It can be read, and nothing does. */
  isUnread: boolean
}

function chunksBetween(
  from: StreamFacts,
  to: StreamFacts,
  edges: StageEdge[],
  graph: Graph,
): number | undefined {
  const counted = graph.chunksBetween(from, to)
  if (counted > 0) return counted
  const feeds = edges.filter((edge) => edge.to === to.id)
  const isCounted = to.writable && (!to.isClassic || !!to.drawing.countsWrites)
  if (isCounted && (feeds.length === 1 || to.chunksIn === 0)) return to.chunksIn
  const isPiped = feeds.some((edge) => edge.from === from.id && edge.direct)
  return isPiped && from.readable ? from.chunksOut : undefined
}

/** The stages at which the flows around the stream `id` begin. None, if they are too many to draw. */
export function sketchAround(
  id: number,
  facts: Facts,
  nameOf: (stream: StreamFacts) => string,
): SketchedStage[] {
  const graph = new Graph(facts)
  const opened = openWrappers(drawnIn(facts), id)
  const known = knownStreams(opened.streams, opened.edges)
  const edges = edgesAmong(known, opened)
  const around = connectedWith(id, edges)
  if (around.size < 2 || around.size > MOST_STAGES) return []

  const drawn = new Map<number, { stream: StreamFacts; stage: SketchedStage }>()
  for (const stream of known.filter((one) => around.has(one.id))) {
    const { id, place, drawing, readable, isRead, origin } = stream
    const plain = facts.streams.find((one) => one.id === id)
    const name = plain && !drawing.as?.name ? nameOf(plain) : stream.name
    const isUnread = readable && !isRead && origin === 'made'
    drawn.set(id, { stream, stage: { id, name, line: place?.line, onward: [], isUnread } })
  }
  for (const { stream, stage } of drawn.values()) {
    for (const { to, direct } of edges.filter(({ from }) => from === stream.id)) {
      const target = drawn.get(to)
      const chunks = target && chunksBetween(stream, target.stream, edges, graph)
      if (target) stage.onward.push({ to: target.stage, chunks, piped: direct })
    }
  }
  const stages = [...drawn.values()].map(({ stage }) => stage)
  const first = stages.filter((stage) => !edges.some(({ to }) => to === stage.id))
  return first.length > 0 ? first : stages.slice(0, 1)
}
