import { setImmediate as nextTurn } from 'node:timers/promises'
import { Launcher } from '../../judge/launcher'
import { chooseSeed, chooseSolution } from '../choose'
import { type Command, EXIT } from '../command'

export default {
  maxArgs: 1,
  async run(context) {
    const { entry, file } = chooseSolution(context)
    const seed = chooseSeed(context)

    // The solution's and the reference's processes start while the judge loads, and the report's
    // code loads while they run.
    const launcher = new Launcher()
    launcher.warm(2)
    const { judge } = await import('../../judge/judge')
    const [verdict, { showVerdict }] = await Promise.all([
      judge(file, entry, { seed, launcher }),
      nextTurn().then(() => import('../show-verdict')),
    ])
    showVerdict(context, verdict)
    return verdict.passed ? EXIT.success : EXIT.failed
  },
} satisfies Command
