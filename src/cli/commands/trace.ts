import { traceJson } from '../../report/trace-json'
import { renderTrace } from '../../report/trace-text'
import { traceOf } from '../../trace/trace'
import { chooseSeed, chooseSolution } from '../choose'
import { type Command, EXIT } from '../command'

export default {
  maxArgs: 1,
  async run(context) {
    const { entry, file } = chooseSolution(context)
    const trace = await traceOf(entry, file, chooseSeed(context))
    context.answer(traceJson(trace), () => renderTrace(trace))
    return trace.stages.length > 0 ? EXIT.success : EXIT.failed
  },
} satisfies Command
