// Sends all that is known. That is done now and then, since a process that runs out of memory or
// never leaves a loop gets no last word.
import { report } from '../control/channel'
import { events } from '../record/events'
import { takeFacts } from '../record/facts'
import { notes } from '../record/notes'
import { adopted } from '../record/own-code'
import { pictureFacts } from '../record/picture/watch'
import { overlaps } from '../record/signs/overlaps'
import { claimsTooSoon } from '../record/signs/too-soon'
import { collectCallbacks, quietFor, waitsOnlyForItself } from '../record/timing/stillness'
import { now, timeElsewhere } from '../record/timing/stopwatch'
import { type ExplainReport, QUIET_MS, type RunSoFar } from '../trial/explain-protocol'

type Why = Extract<ExplainReport, { type: 'snapshot' }>['why']

const TICK_MS = 100
const PULSE_MS = 500
/** The first pulses come as the pipeline is joined, and are all sent. */
const FIRST_PULSES = 4

const began = { at: now(), elsewhere: timeElsewhere() }
let pulses = 0
let nextPulse = 0
/** An `exit` listener may still print, and a pulse then would hide how the program ended. */
let hasEnded = false

function snapshot(why: Why): RunSoFar {
  const mayBeStuck = why === 'quiet' || why === 'cut'
  if (mayBeStuck) collectCallbacks()
  const facts = { ...takeFacts(), ...pictureFacts() }
  return {
    facts: hasEnded ? facts : { ...facts, events: [] },
    notes: [...notes(), ...overlaps(), ...claimsTooSoon()],
    adopted,
    isSealed: mayBeStuck && waitsOnlyForItself(),
    elapsed: now() - began.at,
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

export function sendSnapshotsNowAndThen(): void {
  events.pulse.subscribe(() => {
    if (pulses++ < FIRST_PULSES || now() > nextPulse) sendSnapshot('pulse')
  })
  let wasQuiet = false
  const tick = (): void => {
    const isQuiet = quietFor(now() - began.at) >= QUIET_MS
    if (isQuiet && !wasQuiet) sendSnapshot('quiet')
    else if (!isQuiet && now() > nextPulse) sendSnapshot('pulse')
    wasQuiet = isQuiet
  }
  setInterval(tick, TICK_MS).unref()
}
