import { ANY_ERROR } from '../errors'
import { defineDiagnosis, firstOf } from '../rule'
import { failedCall } from '../shared/failed-call'
import { isNamed, only, receiverOf } from '../tree/nodes'

export default defineDiagnosis({
  id: 'arrow-this',
  rules: {
    'failed-call': failedCall('arrow-this'),
    // `sink.on('drain', source.resume)` calls `resume` on the sink.
    'unbound-method': {
      outranks: ANY_ERROR,
      needsSymptom: true,
      find({ tree, failure }) {
        if (failure?.check === 'cuts') return undefined
        return firstOf(tree.calls('on', 'once', 'addListener'), (call) => {
          const [listener, receiver] = [
            only(call.arguments[1], 'MemberExpression'),
            receiverOf(call),
          ]
          if (
            !listener ||
            !receiver ||
            !isNamed(listener, /^(resume|pause|end|write|push|destroy)$/)
          )
            return undefined
          const [owner, emitter] = [tree.quote(listener.object), tree.quote(receiver)]
          const values = { code: tree.quote(listener), owner, emitter }
          return owner === emitter
            ? undefined
            : { cause: 'unbound-method', values, place: tree.spot(listener) }
        })
      },
    },
  },
})
