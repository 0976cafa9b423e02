import type { Entry } from '../catalog/catalog'
import type { Trial } from '../catalog/exercise'
import { referenceProgram } from '../prepare/references'
import type { Launcher } from './launcher'
import { endedCleanly } from './outcome'
import { runTrial } from './trial'

/** What the reference solution prints in a trial. Rejects if it does not pass that trial itself. */
export async function referenceOutput(
  entry: Entry,
  trial: Trial,
  launcher: Launcher,
  signal?: AbortSignal,
): Promise<Buffer> {
  const outcome = await runTrial(trial, {
    entry,
    program: referenceProgram(entry),
    launcher,
    signal,
  })
  if (endedCleanly(outcome) && outcome.faults.length === 0) return outcome.output
  const { ending, faults, crash, log } = outcome
  throw new Error(
    `The reference solution of ${entry.id} failed: ${JSON.stringify({ ending, faults, crash, log })}`,
  )
}
