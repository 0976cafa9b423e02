import { isDeepStrictEqual } from 'node:util'
import { LIMITS } from '../limits'
import { backlogOf, type Warning } from './backlog'
import { startSender } from './share'

/**
 * For a command that stays open. Each call of the result gives what has changed since the last: a
 * new warning, or word that the trouble is over. It also keeps a sender at work on the backlog.
 */
export function backlogNews(home: string): () => Warning | undefined {
  let told: Warning | undefined
  let triedAt = 0
  return () => {
    const warning = backlogOf(home)?.warning
    if (warning && Date.now() - triedAt > LIMITS.senderMs) {
      triedAt = Date.now()
      startSender(home)
    }
    if (isDeepStrictEqual(warning, told)) return undefined
    told = warning
    return warning ?? { key: 'backlog.over' }
  }
}
