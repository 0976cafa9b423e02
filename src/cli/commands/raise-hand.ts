import { deliver } from '../../classroom/learner/deliver'
import { requireMembership } from '../../classroom/learner/membership'
import { addToOutbox, stamp } from '../../classroom/learner/outbox'
import { startSender } from '../../classroom/learner/share'
import { describeTrouble } from '../../classroom/learner/trouble'
import { exerciseInHand } from '../../classroom/learner/verified'
import { explainingDiskErrors } from '../../classroom/stored'
import { paragraph } from '../../report/prose'
import { chooseEntry } from '../choose'
import type { Command, Context } from '../command'

export default {
  flags: { lower: 'boolean' },
  maxArgs: 0,
  run: (context) => explainingDiskErrors(() => raiseHand(context)),
} satisfies Command

/** Unlike `verify`, this waits for the server: the learner needs to know if anyone can see it. */
async function raiseHand(context: Context): Promise<void> {
  const { flags, store, answer } = context
  const home = store.folder
  const membership = requireMembership(home)
  const raised = !flags.lower
  const exercise = flags.exercise ? chooseEntry(context).id : exerciseInHand(store)
  addToOutbox(home, { ...stamp(), kind: 'hand', raised, exercise })
  const trouble = await deliver(home, membership)
  if (trouble) startSender(home)
  const outcome = (): string => {
    if (!trouble) return paragraph(raised ? 'hand.raised' : 'hand.lowered')
    const cause = describeTrouble(trouble, membership)
    return paragraph(trouble.id === 'gone' ? 'hand.unseen' : 'hand.waiting', { cause })
  }
  answer({ raised, exercise: exercise ?? null, delivered: !trouble }, () =>
    raised && exercise ? `${outcome()}\n\n${paragraph('hand.about', { exercise })}` : outcome(),
  )
}
