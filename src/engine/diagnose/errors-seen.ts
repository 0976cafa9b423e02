// The errors of a trial, wherever they surfaced.

import type { ErrorFacts, StreamFacts } from '../record/recording'
import type { Outcome } from './legacy'

/** These follow from another error, or from what the trial did on purpose. */
const SECONDARY = /PREMATURE_CLOSE|PLANNED_FAILURE|ABORT_ERR/

export interface SeenError extends ErrorFacts {
  /** The first stream to emit it, or the one that threw it. */
  stream?: StreamFacts
}

export function isSecondary({ code }: ErrorFacts): boolean {
  return SECONDARY.test(code ?? '')
}

/**
 * The crash, then what streams emitted even if something caught it, then what was logged. One with
 * no frame in the solution is placed where its stream was made, and has no `column`.
 */
export function errorsIn({ crash, facts, notes }: Outcome): SeenError[] {
  const failed = facts.streams
    .filter(({ error }) => error)
    .sort((one, other) => (one.failedAt ?? 0) - (other.failedAt ?? 0))
  const threw = facts.streams
    .filter(({ threwAt }) => threwAt)
    .sort((one, other) => (one.threwAt ?? 0) - (other.threwAt ?? 0))
  const logged = notes.flatMap((note) => (note.kind === 'logs-error' ? note.error : []))
  const all = [...(crash ? [crash] : []), ...failed.flatMap(({ error }) => error ?? []), ...logged]
  return all.map((error) => {
    const emitters = failed.filter((stream) => stream.error?.message === error.message)
    if (error === crash) emitters.unshift(...threw.slice(0, 1))
    const place = emitters.find((stream) => stream.place)?.place
    const places = error.places.length === 0 && place ? [place] : error.places
    return { ...error, places, stream: emitters[0] }
  })
}
