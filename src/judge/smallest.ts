import { smallCuts } from '../engine/laws/cuts'
import type { Trial } from '../engine/trial/exercise'
import type { Failure } from './verdict'

/** Plays and assesses a trial. `expected` is the reference's output for it. */
type Attempt = (trial: Trial, expected: Promise<Buffer>) => Promise<Failure | undefined>

/** The same `cuts` failure on a tiny input, where there is one. */
export async function smallestFailure(
  failure: Failure,
  plain: Trial,
  reference: (trial: Trial) => Promise<Buffer>,
  attempt: Attempt,
): Promise<Failure> {
  if (failure.symptom.kind !== 'differs') return failure
  // The reference gives the same output for the same bytes, however they are cut.
  const outputs = new Map<string, Promise<Buffer>>()
  for (const chunks of smallCuts(plain.chunks)) {
    const trial: Trial = { ...plain, check: 'cuts', chunks }
    const bytes = Buffer.concat(chunks).toString('latin1')
    const expected = outputs.get(bytes) ?? reference(trial)
    outputs.set(bytes, expected)
    // Part of an input may be no valid input. The reference then fails, and that attempt is dropped.
    const [result] = await Promise.allSettled([attempt(trial, expected)])
    const found = result.status === 'fulfilled' ? result.value : undefined
    if (found?.ruleError) return { ...failure, ruleError: found.ruleError }
    if (found?.symptom.kind === 'differs' && found.diagnosis.id === failure.diagnosis.id)
      return found
  }
  return failure
}
