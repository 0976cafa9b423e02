// Records who feeds whom. A stream's calls nest, so the stream whose method or event has not returned
// yet is the source of whatever is written meanwhile.
import type { Loose } from '../node/loose'
import { isLearners } from './own-code'
import type { Method } from './patch'
import { EDGE_KINDS, type Edge, type EdgeKind, type PipeFacts, type Place } from './recording'
import { frames, learnerLine, placeOf } from './stack'
import type { Tracked } from './tracked'

const MOST_PIPES = 400

/** It is taking a chunk, giving one, being read, emitting its end, or emitting anything else. */
export type Activity = 'write' | 'data' | 'read' | 'end' | 'event'

export interface PipeCall {
  from: Tracked
  to: Tracked
  /** Only where one of the two is late. The others are in `pipes`. */
  place?: Place
}

/** The innermost stream whose call has not returned. */
export const running: { stream: Tracked | undefined; activity: Activity } = {
  stream: undefined,
  activity: 'event',
}
/** Between kept streams and parts, in the order that they were found. */
export const edges: Edge[] = []
export const pipes: PipeFacts[] = []

export function runAs(
  one: Tracked | undefined,
  activity: Activity,
  method: Method,
  self: unknown,
  args: unknown[],
): Loose {
  const outer = running.stream
  const outerActivity = running.activity
  running.stream = one
  running.activity = activity
  try {
    return method.apply(self, args)
  } finally {
    running.stream = outer
    running.activity = outerActivity
  }
}

/** Adds an edge, or raises the kind of the one that is there. A late stream's goes to its stand-in. */
export function connect(
  source: Tracked | undefined,
  target: Tracked | undefined,
  kind: EdgeKind,
): Edge | undefined {
  if (!source || !target) return undefined
  const { standIn: from } = source
  const { standIn: to } = target
  if (from === to && (kind !== 'pipe' || source !== target)) return undefined
  from.hasOutlet ||= kind !== 'guess'
  to.inputs ??= new Map()
  let edge = to.inputs.get(from)
  if (!edge) {
    edge = { from: from.facts.id, to: to.facts.id, kind, chunks: undefined }
    to.inputs.set(from, edge)
    edges.push(edge)
  } else if (edge.kind !== kind && EDGE_KINDS.indexOf(kind) < EDGE_KINDS.indexOf(edge.kind))
    edge.kind = kind
  return edge
}

/** The edge, ready to count chunks, unless it only stands for one between late streams. */
function counting(source: Tracked, target: Tracked, kind: EdgeKind): Edge | undefined {
  const edge = connect(source, target, kind)
  if (!edge || source.facts.isLate || target.facts.isLate) return undefined
  edge.chunks ??= 0
  return edge
}

export function connectWrite(target: Tracked): void {
  const { stream: source, activity } = running
  // Some of a quick stream's targets go unseen, so this may be the work of one of those.
  if (!source || (source.isQuick && !target.inputs?.has(source))) return
  if (activity !== 'data' && activity !== 'write') {
    connect(source, target, activity === 'end' ? 'guess' : 'code')
    return
  }
  if (source !== target.lastWriter) {
    target.lastWriter = source
    target.lastEdge = counting(source, target, activity === 'write' ? 'write' : 'code')
  }
  if (target.lastEdge) (target.lastEdge.chunks as number)++
}

export function connectPush(target: Tracked): void {
  if (running.stream !== target && !running.stream?.isQuick)
    connect(running.stream, target, running.activity === 'end' ? 'guess' : 'push')
}

/** A chunk has been taken from `source`, perhaps by a stream that is being read itself. */
export function connectRead(source: Tracked): void {
  if (running.activity === 'read') connect(source, running.stream, 'pull')
}

export function connectPipe(from: Tracked, to: Tracked): void {
  counting(from, to, 'pipe')
  const call: PipeCall = { from, to }
  from.pipeOut = to.pipeIn = call
  if (from.facts.isLate || to.facts.isLate) {
    const made = from.facts.origin === 'made' ? 'from' : 'to'
    call.place = pipes.find((pipe) => pipe[made] === call[made].facts.id)?.place ?? learnerLine()
  } else if (pipes.length < MOST_PIPES) addPipe(from, to)
}

function addPipe(from: Tracked, to: Tracked): void {
  const stack = frames()
  const caller = stack.find(isLearners)
  if (!caller) return
  const { stream, activity } = running
  pipes.push({
    from: from.facts.id,
    to: to.facts.id,
    place: placeOf(caller),
    byLearner: caller === stack[0],
    during: activity === 'data' || activity === 'write' ? stream?.facts.id : undefined,
  })
}

/** The stream that its chain of pipes begins with. */
export function headOf(one: Tracked): Tracked {
  const chain = new Set([one])
  for (const next of chain) chain.add(next.pipeIn?.from ?? next)
  return [...chain].at(-1) as Tracked
}
