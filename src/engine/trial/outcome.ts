import type { Recording } from '../record/recording'
import type { ShownInput } from './exercise'
import type { Fault } from './fault'

/** A part of a trial that tries one thing. */
export interface Situation {
  /** The key of the sentence that says what. */
  message: string
  /** The line of the output at which it began. */
  line: number
  inputs: ShownInput[]
}

/** One trial's recording, with what the trial itself gave, got and caught. */
export interface Outcome {
  recording: Recording
  output: Buffer
  /** stderr, and stdout where that is not the output. */
  log: string
  inputs: ShownInput[]
  faults: Fault[]
  /** Up to the first fault. */
  situations: Situation[]
  /** The ports that the trial's own servers listened on. */
  ports: number[]
}
