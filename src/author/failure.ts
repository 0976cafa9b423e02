// The `errors` check: something is made to fail, and the failure has to surface.
import type { EventEmitter } from 'node:events'
import { hasEmittedError } from '../engine/node/streams'
import type { Bench } from '../engine/trial/exercise'

/** An error that the judge causes on purpose. Diagnoses know it by its code. */
export function plannedError(message: string): Error {
  return Object.assign(new Error(message), { code: 'PLANNED_FAILURE' })
}

/** The same error, or one that wraps it. */
export function carries(got: unknown, error: Error): boolean {
  const { message, cause } = Object(got)
  return got === error || cause === error || String(message).includes(error.message)
}

async function expectFailure(
  bench: Bench,
  seen: unknown[],
  what: string,
  error?: Error,
): Promise<unknown> {
  if (!(await bench.until(() => seen.length > 0))) bench.stop('error-hidden', { what })
  if (error && !carries(seen[0], error)) {
    bench.stop('error-replaced', { what, got: String(Object(seen[0]).message ?? seen[0]) })
  }
  await bench.settle()
  return seen[0]
}

/** Resolves to the error that the stream emits. `what` names the thing that fails, as code does. */
export async function expectStreamError(
  bench: Bench,
  stream: EventEmitter,
  what: string,
  error?: Error,
): Promise<unknown> {
  const seen: unknown[] = []
  stream.on('error', (got) => {
    seen.push(got)
    // Streams of an older make stay open after they have called back with an error.
    if (Object(stream).destroyed || hasEmittedError(stream)) return
    if (stream.listenerCount('data') > 0)
      stream.on('data', () => bench.stop('goes-on-after-error', { what }))
  })
  return expectFailure(bench, seen, what, error)
}

export function expectRejection(
  bench: Bench,
  promise: Promise<unknown>,
  what: string,
  error?: Error,
): Promise<unknown> {
  const seen: unknown[] = []
  promise.then(
    () => bench.stop('error-hidden', { what }),
    (got) => seen.push(got),
  )
  return expectFailure(bench, seen, what, error)
}

const stillOpen = (streams: Record<string, { destroyed: boolean }>): string =>
  Object.keys(streams)
    .filter((name) => !streams[name]?.destroyed)
    .join(', ')

export function expectDestroyed(
  bench: Bench,
  what: string,
  streams: Record<string, { destroyed: boolean }>,
): void {
  const open = stillOpen(streams)
  if (open) bench.stop('left-open', { what, open })
}

/** Call it once the reader has left early: all that the solution opened has to be destroyed. */
export async function expectReleased(
  bench: Bench,
  streams: Record<string, { destroyed: boolean }>,
): Promise<void> {
  if (!(await bench.until(() => stillOpen(streams) === '')))
    bench.stop('left-open-early', { open: stillOpen(streams) })
}
