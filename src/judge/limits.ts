// docs/judging.md states these; change both together.

/** Only a backstop: a solution that has stalled is noticed at once, without waiting for this. */
export const SILENCE_MS = 8000
export const TOTAL_MS = 30_000
/** A process that takes longer than this to answer the runner is stuck in a loop. */
export const ANSWER_MS = 700
/** A solution that its own timers keep from idling has settled after this many unchanged answers. */
export const PATIENCE_POLLS = 6
/** How long an idle solution is given when its byte counts and the runner's cannot be matched. */
export const IN_FLIGHT_MS = 1500

export const OUTPUT_BYTES = 1024 * 1024
/** Of stderr, only this much is kept. */
export const LOG_BYTES = 8192
export const MEMORY_MB = 512
