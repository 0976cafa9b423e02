import { t } from '../../i18n/messages'
import type { SketchedStage } from '../graph/sketch'
import type { StreamFacts } from '../record/recording'
import type { Value } from '../record/value'
import type { CheckName, Exercise } from '../trial/exercise'
import type { Symptom } from '../trial/symptom'
import type { Code, Node, Spot } from './code'
import { errorsIn, type SeenError } from './errors-seen'
import type { Outcome } from './legacy'

export interface Diagnosis {
  /** Public: scripts and classroom records depend on it. */
  id: string
  /** The key of its message. */
  message: string
  /** Text in here may come from the learner. */
  values?: Record<string, string | number>
  place?: Spot
  /** The id of the stream at fault, where a picture of the flow tells the story. */
  stage?: number
  /** The stages that the picture begins at. */
  flow?: SketchedStage[]
}

/** What was seen of one run of a program, with or without an exercise. */
export interface Run {
  exercise?: Exercise
  symptom?: Symptom
  /** A run with no exercise is a plain one, as that of `output` is. */
  check: CheckName
  outcome: Outcome
  sources: Record<string, string>
  code: Code
  /** What an expression last gave, if that is known. */
  valueOf(node: Node | undefined): Value | undefined
  /** Where no failed check proves that something is wrong: the streams that may be blamed. */
  suspects?: Set<StreamFacts>
}

/** One failed check of one trial. */
export interface Evidence extends Run {
  exercise: Exercise
  symptom: Symptom
  expected: Buffer
  /** Whether an output would be accepted. */
  matches(output: Buffer): boolean
  /** The key of the exercise's own message, where the general one would mislead. */
  adviceFor(id: string): string | undefined
}

/** Names a mistake if the evidence shows it for certain. */
export type Rule = (evidence: Evidence) => Diagnosis | undefined
/** One that needs no exercise, and so serves `explain` too. */
export type RunRule = (evidence: Run) => Diagnosis | undefined

/** A diagnosis with the message `diagnosis.<id>`, or with `cause.<cause>` if it has a narrower one. */
export function named(
  id: string,
  details: Pick<Diagnosis, 'values' | 'place' | 'stage'> & { cause?: string } = {},
): Diagnosis {
  const { cause, ...rest } = details
  return { id, message: cause ? `cause.${cause}` : `diagnosis.${id}`, ...rest }
}

/** The first answer that there is. */
export function firstOf<Item, Result>(
  items: Iterable<Item>,
  attempt: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const result = attempt(item)
    if (result) return result
  }
  return undefined
}

/** Rules read whatever a learner has written. One that trips over it must not cost the verdict. */
export function unlessItTrips<T>(attempt: () => T): T | undefined {
  try {
    return attempt()
  } catch (error) {
    if (error instanceof TypeError || error instanceof SyntaxError) return undefined
    throw error
  }
}

export function errorsOf({ outcome }: Run): SeenError[] {
  return errorsIn(outcome)
}

/** Such as "a Promise", to stand in a sentence. */
export function inWords({ kind }: Pick<Value, 'kind'>): string {
  return t(`value.${kind}`)
}

/** The output is right as far as it goes, but stops short. */
export function isCutShort(evidence: Run | Evidence): boolean {
  if (!('expected' in evidence)) return false
  const {
    expected,
    outcome: { output },
    matches,
  } = evidence
  return !matches(output) && expected.subarray(0, output.length).equals(output)
}

/** Something was left undone, and not by a crash: the run halted, or its output stops short. */
export function isUnfinished(evidence: Run): boolean {
  const { ending, facts, crash } = evidence.outcome
  if (crash) return false
  return (
    ending.kind === 'stalled' || ending.kind === 'silence' || facts.awaiting || isCutShort(evidence)
  )
}
