import type { Fault } from './fault'

/** The first line on which two outputs differ. Lines keep their `\n`; a missing one is empty. */
export interface Difference {
  line: number
  expected: string
  actual: string
}

/** Why a check failed. */
export type Symptom =
  | { kind: 'syntax' }
  | { kind: 'fault'; fault: Fault }
  | { kind: 'ending' }
  | { kind: 'differs'; difference: Difference }
