// Turns a verdict whose trials were recorded into a trace.
import { pictureOf } from '../engine/graph/stage-graph'
import type { Verdict } from '../judge/verdict'
import type { Trace } from './model'

/** The trial that failed; or else the slow one, where backpressure shows; or else the plain one. */
function chooseTrial({ checks, trials }: Verdict): Trace['trial'] {
  const failed = checks.find((check) => check.status === 'failed')
  if (!failed) return trials.find(({ check }) => check === 'slow') ?? trials[0]
  const { outcome } = failed.failure
  // A failure of `cuts` may be shown on a smaller input than any of the trials had.
  const played = trials.find((trial) => trial.outcome === outcome)
  return outcome && { check: played?.check ?? failed.name, outcome }
}

export function buildTrace(verdict: Verdict, trial = chooseTrial(verdict)): Trace {
  if (!trial) return { verdict, stages: [], links: [], steps: [], droppedEvents: 0 }
  const { recording } = trial.outcome
  const { sources, diagnoses, withheld } = verdict
  const isStuck = (withheld ?? diagnoses[0])?.id === 'callback-not-called'
  const { stages, links, steps } = pictureOf(recording, sources, isStuck)
  return { verdict, trial, stages, links, steps, droppedEvents: recording.droppedEvents }
}
