import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Verdict } from '../judge/verdict'
import type { ProgressStore } from '../progress/store'

/** Everything that a verdict of the learner's own leaves behind. */
export function recordVerdict(store: ProgressStore, verdict: Verdict): void {
  if (verdict.passed) {
    store.update((progress) => {
      progress.completed[verdict.entry.id] ??= new Date().toISOString()
    })
  }
  // The path is spelled out here so that a learner who is in no class loads none of its code.
  if (!existsSync(join(store.folder, 'joined', 'membership.json'))) return
  const share: typeof import('../classroom/learner/share') = require('../classroom/learner/share')
  share.shareVerdict(store.folder, verdict)
}
