// A generator does not say which function it came from. Only V8's inspector knows.
import type { Loose } from './loose'

const HANDOVER = '$streamQuestAsks'

/**
 * Throws if this Node has no inspector, or its permissions forbid it. The session is inside this
 * process and opens no port. It answers before `post` returns.
 */
export function generatorFunctionOf(generator: object): unknown {
  const { Session }: typeof import('node:inspector') = require('node:inspector')
  const session = new Session()
  const post = (method: string, params: object): Loose => {
    let answer: unknown
    session.post(`Runtime.${method}`, params, (_error, result) => {
      answer = result
    })
    return answer
  }
  const handover: { generator: object; found?: unknown } = { generator }
  session.connect()
  Object.defineProperty(globalThis, HANDOVER, { value: handover, configurable: true })
  try {
    const { objectId } = post('evaluate', { expression: `${HANDOVER}.generator` }).result
    const { internalProperties } = post('getProperties', { objectId, ownProperties: true })
    const { value } = internalProperties.find(({ name }: Loose) => name === '[[GeneratorFunction]]')
    const functionDeclaration = `function () { ${HANDOVER}.found = this }`
    post('callFunctionOn', { objectId: value.objectId, functionDeclaration })
    return handover.found
  } finally {
    Reflect.deleteProperty(globalThis, HANDOVER)
    session.disconnect()
  }
}
