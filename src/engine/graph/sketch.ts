// The flow of a run that was not recorded: enough for a few lines in a report.
import type { Facts, StreamFacts } from '../record/recording'
import { linksAmong } from './links'
import { linkedWith, type Seen, type StageEdge } from './model'
import { jointsAmong, seenIn } from './seen'
import { knownStreams } from './shown'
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

function chunksBetween(from: Seen, to: Seen, links: StageEdge[]): number | undefined {
  const carried = from.carried?.[to.id]
  if (carried !== undefined) return carried
  const feeds = links.filter((link) => link.to === to.id)
  const isCounted = to.writable && (!to.isClassic || !!to.wiring.intake)
  if (isCounted && (feeds.length === 1 || to.chunksIn === 0)) return to.chunksIn
  const isPiped = feeds.some((link) => link.from === from.id && link.direct)
  return isPiped && from.readable ? from.chunksOut : undefined
}

/** The stages at which the flows around the stream `id` begin. None, if they are too many to draw. */
export function sketchAround(
  id: number,
  facts: Facts,
  nameOf: (stream: StreamFacts) => string,
): SketchedStage[] {
  const all = seenIn(facts)
  const wired = openWrappers({ streams: all, joints: jointsAmong(all) }, id)
  const known = knownStreams(wired.streams, wired.joints)
  const links = linksAmong(known, wired)
  const around = linkedWith(id, links)
  if (around.size < 2 || around.size > MOST_STAGES) return []

  const drawn = new Map<number, { stream: Seen; stage: SketchedStage }>()
  for (const stream of known.filter((one) => around.has(one.id))) {
    const { id, place, wiring, readable, isRead, origin } = stream
    const plain = facts.streams.find((one) => one.id === id)
    const name = plain && !wiring.known?.name ? nameOf(plain) : stream.name
    const isUnread = readable && !isRead && origin === 'made'
    drawn.set(id, { stream, stage: { id, name, line: place?.line, onward: [], isUnread } })
  }
  for (const { stream, stage } of drawn.values()) {
    const order = ({ to }: StageEdge): number => stream.feeds?.indexOf(to) ?? 0
    const onward = links.filter(({ from }) => from === stream.id)
    for (const { to, direct } of onward.sort((one, other) => order(one) - order(other))) {
      const target = drawn.get(to)
      const chunks = target && chunksBetween(stream, target.stream, links)
      if (target) stage.onward.push({ to: target.stage, chunks, piped: direct })
    }
  }
  const stages = [...drawn.values()].map(({ stage }) => stage)
  const first = stages.filter((stage) => !links.some(({ to }) => to === stage.id))
  return first.length > 0 ? first : stages.slice(0, 1)
}
