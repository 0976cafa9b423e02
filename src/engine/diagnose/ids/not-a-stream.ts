import { knownError } from '../errors'
import type { Evidence } from '../evidence'
import { defineDiagnosis, type Finding, firstOf } from '../rule'
import { failedCall } from '../shared/failed-call'
import { classMadeBy, METHODS, misnamedMethod } from '../shared/misnamed-method'
import { madeAt, madeStreams, makingOf } from '../streams'
import { nameIn, propertiesOf } from '../tree/nodes'
import { moduleOf, variableOf } from '../tree/variables'

/** All of node:stream is the old `Stream` class, which takes no options. */
function moduleForClass(evidence: Evidence): Finding | undefined {
  return firstOf(madeStreams(evidence), (stream) => {
    const call = makingOf(evidence, stream)
    const used = classMadeBy(call)?.superClass ?? call?.callee
    if (!/^(node:)?stream$/.test(moduleOf(used) ?? '')) return undefined
    const name = nameIn(used)
    const given = propertiesOf(call?.arguments[0]).map(nameIn)
    const near = METHODS.has(name)
      ? name
      : ['Transform', 'Writable', 'Readable'].find((base) =>
          given.includes(METHODS.get(base)?.[0] ?? ''),
        )
    const place = evidence.tree.spot(variableOf(used)?.name) ?? madeAt(evidence, stream)
    return near ? { cause: 'module-for-class', values: { name, near }, place } : undefined
  })
}

export default defineDiagnosis({
  id: 'not-a-stream',
  rules: {
    'module-for-class': {
      outranks: ['any/misnamed-method'],
      needsSymptom: true,
      find: moduleForClass,
    },
    'misnamed-method': misnamedMethod('wrong-class'),
    'known-error': knownError({ 'stage-returns-no-stream': /ERR_INVALID_RETURN_VALUE/ }),
    'failed-call': failedCall(
      'not-a-stream',
      'class-for-stream',
      'generator-for-stream',
      'function-for-stream',
      'child-for-stream',
      'socket-for-stream',
      'data-for-stream',
      'stream-for-text',
      'push-on-writable',
      'returns-nothing',
      'not-iterable',
    ),
  },
})
