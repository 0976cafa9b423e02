import type { AnyNode } from 'acorn'
import { ANY_ERROR } from '../errors'
import { defineDiagnosis } from '../rule'
import { failedCall } from '../shared/failed-call'
import { printed } from '../shared/printed'
import { argumentsOf, isCall, isFunction, isNamed } from '../tree/nodes'
import { moduleOf, resolved } from '../tree/variables'

function makesStreams(node: AnyNode): boolean {
  if (isCall(node) || isFunction(node)) return false
  const isFactory = isNamed(node, /^create[A-Z]/) && !isCall(resolved(node))
  return isFactory || /^(split2|through2|concat-stream)$/.test(moduleOf(node) ?? '')
}

export default defineDiagnosis({
  id: 'function-or-result',
  rules: {
    // `pipeline` takes any function for a stage, so one that makes streams fails there in silence.
    'factory-as-stage': {
      when: 'plain-run',
      outranks: [...ANY_ERROR, 'any/backwards'],
      needsSymptom: true,
      find({ tree }) {
        const node = tree
          .calls('pipeline', 'compose', 'pipe')
          .flatMap(argumentsOf)
          .find(makesStreams)
        return (
          node && {
            cause: 'factory-not-called',
            values: { code: tree.quote(node) },
            place: tree.spot(node),
          }
        )
      },
    },
    'failed-call': failedCall(
      'factory-not-called',
      'function-not-called',
      'called-too-soon',
      'module-called',
      'not-a-method',
      'not-a-function',
      'stream-called',
    ),
    printed: printed({
      'printed-function': /\[(Function|class)\b|\[native code\]|^function \w*\(/m,
    }),
  },
})
