import { paragraph } from '../../report/prose'
import { chooseEntry } from '../choose'
import { type Command, EXIT } from '../command'

export default {
  maxArgs: 1,
  run(context) {
    const { args, flags, store, answer } = context
    const entry = args.length > 0 || flags.exercise ? chooseEntry(context, args[0]) : undefined
    const saved = store.update((progress) => {
      if (entry) {
        delete progress.completed[entry.id]
        delete progress.hints[entry.id]
      } else Object.assign(progress, { current: undefined, completed: {}, hints: {} })
    })
    answer({ reset: saved ? (entry?.id ?? 'all') : null }, () =>
      saved ? paragraph(entry ? 'reset.one' : 'reset.all', { id: entry?.id ?? '' }) : '',
    )
    return saved ? EXIT.success : EXIT.broken
  },
} satisfies Command
