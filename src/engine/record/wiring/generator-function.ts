// A generator does not say which function it came from. Only V8's inspector knows.
import { spanOf } from '../stack'
import type { Loose } from '../wrap'

/** Asking takes time, and a closure that is made for each request has to be asked about anew. */
const MOST_LOOKS = 1000
const HANDOVER = '$streamQuestAsks'

/** By the prototype that all the generators of one function share. */
const functions = new WeakMap<object, unknown>()
let looks = 0

/** The session is inside this process and opens no port. It answers before `post` returns. */
function ask(generator: object): unknown {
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

/** The function, if the learner wrote it. */
export function functionOf(generator: object): unknown {
  const prototype = Object.getPrototypeOf(generator)
  if (!functions.has(prototype) && looks++ < MOST_LOOKS) {
    try {
      const found = ask(generator)
      functions.set(prototype, spanOf(found) && found)
    } catch {
      // This Node has no inspector, or its permissions forbid it.
      looks = MOST_LOOKS
    }
  }
  return functions.get(prototype)
}
