import { chooseEntry } from '../choose'
import type { Command } from '../command'
import { showLesson } from '../show-lesson'

export default {
  maxArgs: 1,
  run: (context) => showLesson(context, chooseEntry(context, context.args[0])),
} satisfies Command
