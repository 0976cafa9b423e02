import type { Verdict } from '../judge/verdict'
import type { ProgressStore } from '../progress/store'

/** Everything that a verdict of the learner's own leaves behind. */
export function recordVerdict(store: ProgressStore, { entry, passed }: Verdict): void {
  if (!passed) return
  store.update((progress) => {
    progress.completed[entry.id] ??= new Date().toISOString()
  })
}
