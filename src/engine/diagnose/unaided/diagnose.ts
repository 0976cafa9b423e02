import { sketchAround } from '../../graph/sketch'
import { type Diagnosis, unlessItTrips } from '../diagnosis'
import { streamName } from '../stages'
import { inferredValue } from './inferred'
import { leaked } from './leaks'
import { characterCut, doneTooSoon, exitedEarly } from './losses'
import { errorIgnored, listenerLeftOn, tailTakenForChain } from './oversights'
import { piledUp } from './pile-ups'
import type { UnaidedRule, UnaidedRun } from './run'
import { cutOff, erred, lastStepMisnamed, listensInVain, miswired } from './slips'
import { busyWait, stalled, unsettledAwait } from './stalls'

/** These speak of a lesson or a solution, and have another form for where there is none. */
const WITHOUT_LESSON: Record<string, string> = {
  'cause.file-not-found': 'explain.cause.file-not-found',
  'cause.member-unknown': 'explain.cause.member-unknown',
  'cause.argument-refused': 'explain.cause.argument-refused',
  'cause.stream-failed': 'explain.cause.stream-failed',
  'diagnosis.wrong-argument': 'explain.diagnosis.wrong-argument',
}

/** Each mistake that the run shows for certain, the one that stopped it first. One for each id. */
export function diagnoseUnaided(seen: Omit<UnaidedRun, 'check' | 'valueOf'>): Diagnosis[] {
  const run: UnaidedRun = { ...seen, check: 'output', valueOf: (node) => inferredValue(run, node) }
  const by = (rule: UnaidedRule): Diagnosis | undefined => unlessItTrips(() => rule(run))
  const leak = by(leaked)
  const whyItStopped = (): Diagnosis | undefined => {
    if (run.outcome.crash || leak) return undefined
    const stall =
      by(tailTakenForChain) ?? by(listensInVain) ?? by(cutOff) ?? by(stalled) ?? by(unsettledAwait)
    return stall ? (by(miswired) ?? stall) : by(busyWait)
  }
  const found = [
    leak,
    by(erred) ??
      by(errorIgnored) ??
      whyItStopped() ??
      by(exitedEarly) ??
      by(doneTooSoon) ??
      by(lastStepMisnamed),
    by(piledUp),
    by(characterCut),
    by(listenerLeftOn),
  ].filter((diagnosis) => diagnosis !== undefined)
  return found
    .filter(({ id }, index) => found.findIndex((other) => other.id === id) === index)
    .map(({ message, ...diagnosis }) => ({
      ...diagnosis,
      message: WITHOUT_LESSON[message] ?? message,
      flow:
        diagnosis.stage === undefined
          ? undefined
          : sketchAround(diagnosis.stage, run.outcome.facts, (stream) => streamName(run, stream)),
    }))
}
