import { ProgressStore } from '../../progress/store'
import { LIMITS } from '../limits'
import { isTime, isWord, type Passes } from '../protocol'
import { forgetMembership, isCurrent, type Membership } from './membership'
import { readOutbox, removeFromOutbox } from './outbox'
import { type Answer, post, type Trouble } from './request'

export function earlierPasses(home: string): Passes {
  // A command that the learner runs has already warned of any trouble with the progress file.
  const { completed } = new ProgressStore(home, () => undefined).read()
  const passes = Object.entries(completed).map(([id, time]) => {
    const at = Date.parse(time)
    return [id, isTime(at) ? at : Date.now()] as const
  })
  return Object.fromEntries(passes.filter(([id]) => isWord(id)))
}

/** Safe to repeat: the same key always gets the same seat. */
export function takeSeat(home: string, membership: Membership): Promise<Answer> {
  const { code, name } = membership
  return post(membership, 'join', { code, name, passes: earlierPasses(home) })
}

/** Sends the outbox until it is empty, or says what stopped it. */
export async function deliver(home: string, membership: Membership): Promise<Trouble | undefined> {
  for (;;) {
    const reports = readOutbox(home).slice(0, LIMITS.reportsPerRequest)
    if (reports.length === 0 || !isCurrent(home, membership)) return undefined
    let { trouble } = await post(membership, 'report', { reports })
    const lostSeat = trouble?.id === 'not-joined' || trouble?.id === 'too-many-guesses'
    if (lostSeat && isCurrent(home, membership)) {
      trouble =
        (await takeSeat(home, membership)).trouble ??
        (await post(membership, 'report', { reports })).trouble
    }
    if (trouble) return trouble
    if (isCurrent(home, membership)) removeFromOutbox(home, reports)
  }
}

/** Leaves whether or not the server answers, after one last try at what is waiting. */
export async function leaveClass(
  home: string,
  membership: Membership,
): Promise<{ told: boolean; unsent: number }> {
  const trouble = await deliver(home, membership)
  const unsent = readOutbox(home).length
  forgetMembership(home)
  if (trouble?.id === 'unreachable') return { told: false, unsent }
  const refusal = (await post(membership, 'leave', {})).trouble
  return { told: !refusal || refusal.id === 'not-joined', unsent }
}
