// A stream that moves chunks by the hundred thousand would spend most of its time in the probe. Once
// it has shown how it is wired and timed, most of its wrappers come off, for as long as it stays
// that quick. What they would have seen is worked out from its neighbours and from its own state.
import { performance } from 'node:perf_hooks'
import { LEAST_MS_A_CHUNK } from '../../probe/explain-protocol'
import { longRun, textOf, waitingIn } from '../observe'
import type { Observed } from '../streams'
import { type Loose, unwrapped } from '../wrap'
import { hiddenIn } from './hidden'
import { pipeInto } from './joints'
import { leanEmit, leanPush, leanWrite } from './lean'
import { noteUntimed, QUICK_MS, type Stopwatch, timeAccounted, timesOf } from './timing'

/**
 * The pace is judged over so many chunks, in or out. Those at the start are slowed by their
 * recording, and say little of where the time goes.
 */
const STRETCHES = { start: 60, glance: 120, steady: 512 }
/** A lean stream's stretch also lasts at least this long. */
const LEAN_STRETCH_MS = 10
/** By then V8 has compiled what runs for every chunk. */
const WARM_UP_MS = 60
const SWAPPED = ['emit', 'write', 'push', 'read', '_read', '_write', '_transform']

const now = performance.now.bind(performance)

/** Whether the stream's own function for a chunk has yet to call back. */
function isAtWork(stream: Loose): boolean {
  // A Transform that has called back may hold that back itself, until it is read.
  const holdsBack = hiddenIn(stream, /^kCallback$/).some(Boolean)
  return (
    !!stream._writableState?.writing && !holdsBack && stream._transformState?.transforming !== false
  )
}

class Pace {
  isLean = false
  /** Some calls of its methods have gone unwatched. */
  wasLean = false
  private phase: keyof typeof STRETCHES = 'start'
  /** When it went lean, if that was after no more than a glance. */
  private glancedAt = Infinity
  private mark = { chunks: 0, time: now(), accounted: 0, totals: [0, 0, 0] }
  /** Each stopwatch's share of the last stretch that was timed. */
  private shares = [0, 0, 0]
  private swapped: Array<{ name: string; full: unknown; lean: unknown }> = []
  /** The stream that is piped into it and counts for it, and what had been counted at last. */
  private leader: { pace: Pace; chunks: number; bytes: number; drains: number } | undefined
  private readonly followers = new Set<Pace>()

  constructor(private readonly one: Observed) {}

  check(): void {
    if (this.isLean && now() - this.mark.time < LEAN_STRETCH_MS) return
    for (const follower of this.followers) follower.check()
    this.catchUp()
    const { facts, tally } = this.one
    const chunks = Math.max(facts.chunksIn, facts.chunksOut, tally.read.overruns)
    const moved = chunks - this.mark.chunks
    const { phase } = this
    if (moved < STRETCHES[phase] || (phase === 'start' && longRun.toRecord > 0)) return
    const watches: Stopwatch[] = Object.values(timesOf(this.one))
    const took = now() - this.mark.time
    const accounted = timeAccounted() - this.mark.accounted
    // At first, most of the time goes on the probe's own code, which V8 has yet to compile.
    const isQuick = phase !== 'start' && (phase === 'glance' ? accounted : took) < moved * QUICK_MS
    for (const [index, watch] of watches.entries()) {
      const own = watch.total - (this.mark.totals[index] ?? 0)
      if (this.isLean && isQuick) watch.guess(took * (this.shares[index] ?? 0))
      else this.shares[index] = own && own / Math.max(own, accounted)
      if (isQuick && !this.isLean) watch.endWait()
    }
    if (this.isLean && isQuick) noteUntimed(this.mark.time)
    const totals = watches.map(({ total }) => total)
    this.mark = { chunks, time: now(), accounted: timeAccounted(), totals }
    this.phase = phase === 'start' ? 'glance' : 'steady'
    if (!this.isLean) this.glancedAt = phase === 'glance' ? now() : Infinity
    // A glance is too short to name a bottleneck by, so a stream that may be one is timed again.
    const isRough = now() - this.glancedAt > WARM_UP_MS && took > moved * LEAST_MS_A_CHUNK
    if (!isQuick || isRough) this.goFull()
    else if (!this.isLean) this.goLean()
  }

  /** Brings its facts up to date. */
  settle(): void {
    const { stream, facts } = this.one
    this.catchUp()
    const method = facts.methods.transform ? 'transform' : facts.methods.write && 'write'
    if (this.wasLean && method && (!facts.owes || facts.owes === method))
      facts.owes = isAtWork(stream) ? method : undefined
  }

  private catchUp(): void {
    if (!this.leader) return
    const { facts, tally } = this.one
    const { chunksOut: chunks, bytesOut: bytes, carried } = this.leader.pace.one.facts
    facts.chunksIn += chunks - this.leader.chunks
    facts.bytesIn += bytes - this.leader.bytes
    carried[facts.id] = (carried[facts.id] ?? 0) + chunks - this.leader.chunks
    // A pipe stops at each `false`, and goes on at the next `drain`.
    tally.full += tally.drain - this.leader.drains
    Object.assign(this.leader, { chunks, bytes, drains: tally.drain })
  }

  /** What takes the place of a method, unless the program or a package has wrapped it in its turn. */
  private leanFor(name: string): unknown {
    const { one } = this
    const { stream, facts, tally } = one
    const [full, bare] = [stream[name], unwrapped(stream[name])]
    const theirs = facts.methods[name.slice(1) as 'read']
    if (bare === full) return undefined
    if (name.startsWith('_')) return !theirs || theirs === textOf(bare) ? bare : undefined
    if (bare !== Object.getPrototypeOf(stream)[name]) return undefined
    if (name === 'emit') return leanEmit(one, bare, full, () => this.goFull())
    if (name === 'push' && facts.at.push && facts.chunksIn === 0 && stream._readableState)
      return leanPush(one, bare, full)
    if (name !== 'write') return bare
    const source = pipeInto(one)
    const isOnlyPiped =
      source &&
      !facts.at.write &&
      stream.listenerCount('unpipe') === 1 &&
      source.stream.listenerCount('data') > 0
    if (!isOnlyPiped || source.facts !== tally.feeder) return leanWrite(one, bare, full)
    const { chunksOut: chunks, bytesOut: bytes } = source.facts
    this.leader = { pace: paceOf(source), chunks, bytes, drains: tally.drain }
    this.leader.pace.followers.add(this)
    return bare
  }

  private goLean(): void {
    const { stream } = this.one
    // It is `emit` that brings the full wrappers back.
    if (!this.leanFor('emit')) return
    this.isLean = this.wasLean = true
    longRun.lean.add(this.one.facts)
    this.swapped = SWAPPED.flatMap((name) => {
      const [full, lean] = [stream[name], this.leanFor(name)]
      if (lean) stream[name] = lean
      return lean ? { name, full, lean } : []
    })
  }

  private goFull(): void {
    const { stream, tally } = this.one
    // Or all that was written meanwhile would count as one large chunk.
    if (this.isLean) tally.waiting = waitingIn(stream)
    this.catchUp()
    this.leader?.pace.followers.delete(this)
    this.leader = undefined
    this.isLean = false
    for (const { name, full, lean } of this.swapped.splice(0))
      if (stream[name] === lean) stream[name] = full
  }
}

const paces = new WeakMap<Observed, Pace>()

export function paceOf(one: Observed): Pace {
  const pace = paces.get(one) ?? new Pace(one)
  paces.set(one, pace)
  return pace
}
