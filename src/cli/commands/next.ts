import { paragraph } from '../../report/prose'
import { Workshop } from '../../workshop/workshop'
import type { Command } from '../command'
import { showLesson } from '../show-lesson'

export default {
  maxArgs: 0,
  run(context) {
    const workshop = new Workshop(context.store)
    const entry = workshop.next()
    if (!entry) return context.answer(null, () => paragraph('verify.all-done'))
    workshop.select(entry)
    showLesson(context, entry)
  },
} satisfies Command
