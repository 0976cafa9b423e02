import type { SketchedStage } from '../graph/sketch'
import type { Place } from '../record/recording'
import type { Fault } from '../trial/fault'
import type * as ids from './ids'

/** Public: scripts and classroom records depend on these. */
export type DiagnosisId = (typeof ids)[keyof typeof ids]['id']
/** An added pack's own id, which has the pack's name before it. */
export type PackDiagnosisId = `${string}/${string}`

/** A line, and the text in it that matters. */
export interface Spot extends Place {
  focus?: string
}

/** What fills a message's placeholder. Text may come from the learner. The report words the rest. */
export type MessageValue = string | number | { message: string; count?: number } | { bytes: number }
export type MessageValues = Record<string, MessageValue>

export interface Diagnosis {
  id: DiagnosisId | PackDiagnosisId
  /** The key of its message. */
  message: string
  values?: MessageValues
  place?: Spot
  /** The id of the stream at fault, where a picture of the flow tells the story. */
  stage?: number
  /** The stages that the picture begins at. */
  flow?: SketchedStage[]
}

/** The message `diagnosis.<id>`, or `cause.<cause>` for a narrower one. */
export function messageKey(id: string, cause = id): string {
  return cause === id ? `diagnosis.${id}` : `cause.${cause}`
}

/** The mistake that a fault means when no rule finds a deeper cause. */
export function diagnoseFault({ id, kind, values }: Fault): Diagnosis {
  return { id: id as Diagnosis['id'], message: `fault.${kind}.cause`, values }
}
