// Takes out each stream that only stands for others, as the one from `compose` does, and ties its
// neighbours to those.
import type { Wiring } from '../record/wiring'
import { type Joint, ofOneCall, type Seen } from './model'

const JOINING_PACKAGES = /^(duplexer|duplexify|pumpify|multipipe|stream-combiner)/

export interface Wired {
  streams: Seen[]
  joints: Joint[]
}

function isFilling({ how }: Joint): boolean {
  return how === 'pull' || how === 'push'
}

/** The end of the chain of pipes that begins at `first`, among the streams older than `before`. */
function lastOf(first: number, joints: Joint[], before: number): number {
  const chain = new Set([first])
  for (const id of chain) {
    const next = joints.find(({ from, to, how }) => how === 'pipe' && from === id && to < before)
    if (next) chain.add(next.to)
  }
  return [...chain].at(-1) ?? first
}

/** A package's wrapper shows itself: it writes to one of the learner's streams, and reads another. */
function endsOf(stream: Seen, { streams, joints }: Wired): Wiring['wraps'] {
  const { id, name, library, methods = {}, wiring, origin } = stream
  if (wiring.wraps || wiring.kind || origin !== 'made' || Object.keys(methods).length > 0)
    return wiring.wraps
  const isOthers = (other: number): boolean =>
    streams.some(
      (one) =>
        one.id === other &&
        !ofOneCall(one, stream) &&
        (one.origin === 'made' || one.origin === 'given'),
    )
  const head = joints.find(
    ({ from, to, how }) => from === id && how === 'write' && isOthers(to),
  )?.to
  const tail = joints.find((joint) => joint.to === id && isFilling(joint) && isOthers(joint.from))
  if (head === undefined) return undefined
  const isJoiner = library ? JOINING_PACKAGES.test(library) : /^Duplex(ify)?$/.test(name)
  if (tail && (isJoiner || library)) return { head, tail: tail.from }
  return isJoiner ? { head, tail: lastOf(head, joints, id) } : undefined
}

function open(wrapper: Seen, { head, tail }: NonNullable<Wiring['wraps']>, wired: Wired): Wired {
  // One that has overflowed holds the chunks itself, so it stays, in front of what it wraps.
  const stays = head !== undefined && !!wrapper.write?.overruns
  const joints = wired.joints.flatMap((joint): Joint | Joint[] => {
    if (joint.to === wrapper.id) {
      if (isFilling(joint) || head === undefined) return []
      return stays ? joint : { ...joint, to: head }
    }
    if (joint.from !== wrapper.id) return joint
    if (joint.to === head && joint.how !== 'pipe') return stays ? { ...joint, how: 'pipe' } : []
    return tail === undefined ? [] : { ...joint, from: tail }
  })
  const streams = wired.streams.flatMap((stream) => {
    if (stream.id === wrapper.id) return stays ? stream : []
    const { wiring } = stream
    const moved = (id: number | undefined, to: number | undefined) => (id === wrapper.id ? to : id)
    const wraps = wiring.wraps && {
      head: stays ? wiring.wraps.head : moved(wiring.wraps.head, head),
      tail: moved(wiring.wraps.tail, tail),
    }
    const isHeld = wiring.isHeld || (wrapper.wiring.isHeld && [head, tail].includes(stream.id))
    return { ...stream, wiring: { ...wiring, wraps, isHeld } }
  })
  return { streams, joints }
}

/** A function that a stream runs is drawn as that stream. */
function merged({ streams, joints }: Wired): Wired {
  const same = new Map(streams.map(({ id, wiring }) => [id, wiring.sameAs ?? id]))
  const as = <T extends number | undefined>(id: T): number | T => same.get(id as number) ?? id
  return {
    streams: streams
      .filter(({ id }) => as(id) === id)
      .map((stream) => {
        const { wraps } = stream.wiring
        const ends = wraps && { head: as(wraps.head), tail: as(wraps.tail) }
        return { ...stream, wiring: { ...stream.wiring, wraps: ends } }
      }),
    joints: joints
      .filter(({ from, to }) => from === to || as(from) !== as(to))
      .map(({ from, to, how }) => ({ from: as(from), to: as(to), how })),
  }
}

/** `kept` stays, whatever it is. */
export function openWrappers(given: Wired, kept?: number): Wired {
  let wired = merged(given)
  // The newest first, since it may wrap older ones.
  for (const { id } of wired.streams.toReversed()) {
    const stream = wired.streams.find((one) => one.id === id) as Seen
    const ends = id === kept ? undefined : endsOf(stream, wired)
    if (ends) wired = open(stream, ends, wired)
  }
  return wired
}
