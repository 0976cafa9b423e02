// From what the probe saw of a run to its stages and links. It needs no exercise.
import type { ErrorFacts, Facts, Recording } from '../record/recording'
import { inferCounts } from './counts'
import { distinct, linksAmong } from './links'
import type { Seen, Stage, StageEdge, Step } from './model'
import { stageNames } from './names'
import { groupStreams, inFlowOrder } from './order'
import { jointsAmong, seenIn } from './seen'
import { shownStreams } from './shown'
import { stageOf } from './stage'
import { stepsOf } from './steps'
import { openWrappers } from './wrappers'

export interface Flow {
  /** In the order of the flow. Links and steps name them by index. */
  stages: Stage[]
  links: StageEdge[]
  steps: Step[]
  /** For each stage, the ids of its streams. */
  members: number[][]
}

/** A method that threw gives its stream the error, though none is emitted. */
function withCrash(streams: Seen[], { events }: Facts, crash: ErrorFacts | undefined): Seen[] {
  const latest = events.at(-1)
  const thrower = latest?.type === 'write' ? latest.stream : undefined
  return streams.map((stream) =>
    stream.id === thrower && stream.owes ? { ...stream, error: stream.error ?? crash } : stream,
  )
}

/** The same links, between the indexes of their streams' groups. */
function between(groups: Seen[][], links: StageEdge[]): StageEdge[] {
  const indexes = new Map(groups.flatMap((group, index) => group.map(({ id }) => [id, index])))
  const indexOf = (id: number): number => indexes.get(id) ?? -1
  return distinct(
    links.map((link) => ({ ...link, from: indexOf(link.from), to: indexOf(link.to) })),
  ).sort((one, other) => one.from - other.from || one.to - other.to)
}

/** The streams that are kept, each with the traffic of the late ones that are counted with it. */
function withLateCounted(facts: Facts): Facts {
  const kept = facts.streams.filter(({ isLate }) => !isLate)
  const streams = kept.map((stream) => {
    const { chunksIn = 0, bytesIn = 0, chunksOut = 0, bytesOut = 0 } = stream.folded ?? {}
    return {
      ...stream,
      chunksIn: stream.chunksIn + chunksIn,
      bytesIn: stream.bytesIn + bytesIn,
      chunksOut: stream.chunksOut + chunksOut,
      bytesOut: stream.bytesOut + bytesOut,
    }
  })
  const pipes = facts.pipes.filter(({ from, to }) => from < kept.length && to < kept.length)
  return { ...facts, streams, pipes }
}

/** `isStuck`: a rule has found that a callback will never come, though the run was cut short. */
export function pictureOf(
  recording: Recording,
  sources: Record<string, string>,
  isStuck = false,
): Flow {
  const facts = withLateCounted(recording)
  const cameToRest = recording.atRest || isStuck
  const all = withCrash(seenIn(facts), facts, recording.crash)
  const wired = openWrappers({ streams: all, joints: jointsAmong(all) })
  const streams = shownStreams(wired.streams, wired.joints)
  const ties = linksAmong(streams, wired)
  const unordered = groupStreams(streams, ties)
  const groups = inFlowOrder(unordered, between(unordered, ties)).map((at) => unordered[at] ?? [])

  const names = stageNames(
    groups.map(([first]) => first as Seen),
    sources,
  )
  const flow = {
    stages: groups.map((group, index) => stageOf(group, names[index] ?? '', cameToRest)),
    links: between(groups, ties),
    steps: stepsOf(facts, groups),
    members: groups.map((group) => group.map(({ id }) => id)),
  }
  inferCounts(flow, groups)
  for (const [index, stage] of flow.stages.entries())
    for (const id of flow.members[index] ?? [])
      stage.streams += facts.streams[id]?.folded?.streams ?? 0
  return flow
}
