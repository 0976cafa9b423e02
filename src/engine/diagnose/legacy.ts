// TEMPORARY: the shape that the old rules read. Delete it with them.
import { endedCleanly as clean, type Recording } from '../record/recording'
import type { Outcome as TrialOutcome } from '../trial/outcome'

export type Outcome = Omit<TrialOutcome, 'recording'> &
  Pick<Recording, 'ending' | 'crash' | 'notes' | 'args'> & { facts: Recording }

export function legacy({ recording, ...rest }: TrialOutcome): Outcome {
  const { ending, crash, notes, args } = recording
  return { ...rest, ending, crash, notes, args, facts: recording }
}

export const endedCleanly = ({ ending, facts }: Outcome): boolean => clean({ ...facts, ending })
