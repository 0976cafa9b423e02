// Sends all that is known. That is done now and then, since a process that runs out of memory or
// never leaves a loop gets no last word.
import { performance } from 'node:perf_hooks'
import { notes, report } from '../control/channel'
import { pipes } from '../record/deeds'
import { killedUnread } from '../record/explain/children'
import { cutCharacters } from '../record/explain/decoding'
import { foldedSums, lateStreams } from '../record/explain/folding'
import { overlaps } from '../record/explain/handlers'
import { jointsOf } from '../record/explain/joints'
import { paceOf } from '../record/explain/pace'
import {
  collectCallbacks,
  isSealed,
  releaseCallback,
  standingOf,
  stillFor,
} from '../record/explain/standing'
import { generatorTimes, timeElsewhere } from '../record/explain/timing'
import { claimsTooSoon } from '../record/explain/too-soon'
import { listenerFacts } from '../record/listeners'
import { longRun } from '../record/observe'
import { FIRST_EVENTS, type Recording, recording, type StreamTotals } from '../record/recorder'
import type { PipeFacts, StreamFacts } from '../record/recording'
import { adopted } from '../record/stack'
import { factsOf, kept, type Observed, streamFacts } from '../record/streams'
import type { PartFacts } from '../record/wiring'
import { type ExplainReport, QUIET_MS, type Snapshot } from './explain-protocol'

type Why = Extract<ExplainReport, { type: 'snapshot' }>['why']

const TICK_MS = 100
const PULSE_MS = 500
/** The first pulses come as the pipeline is joined, and are all sent. */
const FIRST_PULSES = 4
const MOST_LATE = 1000

const now = performance.now.bind(performance)
const began = { at: now(), elsewhere: timeElsewhere() }
let partFacts = (): PartFacts[] => []
let pulses = 0
let nextPulse = 0
/** An `exit` listener may still print, and a pulse then would hide how the program ended. */
let hasEnded = false

/** The late streams that are held, and those that they are piped to and from, with ids of their own. */
function lateFacts(): { late: Observed[]; streams: StreamFacts[]; pipes: PipeFacts[] } {
  const all = new Set([...kept, ...lateStreams()])
  for (const one of all)
    for (const { from, to } of all.size < kept.length + MOST_LATE ? jointsOf(one) : [])
      all.add(from).add(to)
  const ids = new Map([...all].map((one, id) => [one, id]))
  const late = [...all].slice(kept.length)
  const joined = [...new Set([...all].flatMap(jointsOf))].flatMap(({ from, to, place }) => {
    const [fromId, toId] = [ids.get(from), ids.get(to)]
    if (!place || fromId === undefined || toId === undefined) return []
    return { from: fromId, to: toId, place, byLearner: false }
  })
  const streams = streamFacts(late).map((facts, index) => {
    const id = kept.length + index
    const feeds = joined.filter(({ from }) => from === id).map(({ to }) => to)
    const carried = Object.fromEntries(feeds.map((to) => [to, facts.chunksOut]))
    return { ...facts, id, feeds, carried }
  })
  return { late, streams, pipes: joined }
}

/** The recorder has seen only a stream's first chunks. */
function withUnrecorded(totals: StreamTotals, { stream, tally }: Observed): StreamTotals {
  const counts = { ...totals.counts }
  for (const type of ['full', 'drain', 'pause'] as const)
    counts[type] = (counts[type] ?? 0) + tally[type]
  if (tally.toRecord > 0) return { ...totals, counts }
  const [write, read] = (['write', 'read'] as const).map((side) => {
    const recorded = totals[side]
    const { length } = (side === 'write' ? stream._writableState : stream._readableState) ?? {}
    const { peak, overruns } = tally[side]
    return recorded && { ...recorded, length, peak: Math.max(recorded.peak, peak), overruns }
  })
  return { ...totals, counts, write, read, paused: tally.paused && !stream.readableEnded }
}

function recorded(withEvents: boolean): Recording {
  const { events, droppedEvents, totals = {}, ...rest } = recording()
  const shown = withEvents ? events.slice(0, FIRST_EVENTS) : []
  const whole = Object.entries(totals).map(([id, own]) => {
    const one = kept[Number(id)]
    return [id, one ? withUnrecorded(own, one) : own]
  })
  return {
    ...rest,
    events: shown,
    droppedEvents: droppedEvents + longRun.unrecorded + events.length - shown.length,
    totals: Object.fromEntries(whole),
  }
}

function snapshot(why: Why): Snapshot {
  for (const one of [...kept, ...lateStreams()]) paceOf(one).settle()
  const { late, ...others } = lateFacts()
  const all = [...kept, ...late]
  if (why === 'quiet' || why === 'cut') collectCallbacks(all)
  const [time, sums] = [now(), foldedSums()]
  const streams = [...streamFacts(), ...others.streams].map((facts, id): StreamFacts => {
    const one = all[id] as Observed
    const { name: part = '' } = facts.wiring?.known ?? {}
    const standing = { ...standingOf(one, time), folded: sums.get(id) }
    return { ...facts, name: part.startsWith('child.') ? part : facts.name, ...standing }
  })
  const facts = {
    streams,
    parts: partFacts(),
    pipes: [...pipes, ...others.pipes],
    listeners: listenerFacts((stream) => factsOf(stream)?.id),
    calls: [],
    seen: {},
    stdoutWrites: [],
    awaiting: false,
    timers: false,
    ...recorded(why === 'rest' || why === 'cut'),
  }
  return {
    facts,
    notes: [...notes(), ...overlaps(), ...cutCharacters, ...claimsTooSoon(), ...killedUnread],
    adopted,
    isSealed: (why === 'quiet' || why === 'cut') && isSealed(all, time),
    elapsed: time - began.at,
    generators: generatorTimes(),
    elsewhere: timeElsewhere() - began.elsewhere,
  }
}

export function sendSnapshot(why: Why): void {
  if (hasEnded && why === 'pulse') return
  hasEnded = why === 'rest' || why === 'cut'
  const start = now()
  report({ type: 'snapshot', why, snapshot: snapshot(why) })
  // However many streams there are, this takes a small share of the time.
  nextPulse = now() + Math.max(PULSE_MS, 50 * (now() - start))
}

export function pulse(): void {
  if (pulses++ < FIRST_PULSES || now() > nextPulse) sendSnapshot('pulse')
}

export function startTicking(parts: typeof partFacts): void {
  partFacts = parts
  let wasQuiet = false
  const tick = (): void => {
    const time = now()
    let quietFor = time - began.at
    for (const one of [...kept, ...lateStreams()]) {
      releaseCallback(one)
      const still = stillFor(one, time)
      // A line of progress is no sign that the work goes on.
      if (!/^std(out|err)$/.test(one.facts.name)) quietFor = Math.min(quietFor, still)
    }
    const isQuiet = quietFor >= QUIET_MS
    if (isQuiet && !wasQuiet) sendSnapshot('quiet')
    else if (!isQuiet && time > nextPulse) sendSnapshot('pulse')
    wasQuiet = isQuiet
  }
  setInterval(tick, TICK_MS).unref()
}
