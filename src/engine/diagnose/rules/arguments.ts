// A call failed inside what it called: which argument was at fault.
import type { Value } from '../../record/value'
import { bindingOf } from '../bindings'
import { enclosing, holds, isFunction, type Node, nameIn } from '../code'
import { type Diagnosis, inWords, named, type Run } from '../diagnosis'
import type { SeenError } from '../errors-seen'
import { argvMistakeIn } from './argv'
import { isStream, notAStream, whyNothing } from './names'

export interface Failed {
  error: SeenError
  node: Node
  call?: Node
}

const REFUSES_ARGUMENT =
  /^ERR_(INVALID_(ARG|URL|PROTOCOL|RETURN|OPT)|OUT_OF_RANGE|UNKNOWN_ENCODING|MISSING_ARGS|SOCKET_BAD_PORT|CRYPTO_(INVALID_(KEY|IV)|UNKNOWN))/

/** A function that is written out needs no watching. */
function valueAt(evidence: Run, node: Node): Value | undefined {
  if (!isFunction(node)) return evidence.valueOf(node)
  return { kind: node.generator ? 'generator-function' : 'function', text: '' }
}

/** An argument of `pipe`, `pipeline` or `compose` that cannot stand where it does. */
export function misfitStage(evidence: Run, { call }: Failed): Diagnosis | undefined {
  const name = nameIn(call)
  if (!call || !/^(pipe|pipeline|compose|pipeTo|pipeThrough|finished)$/.test(name)) return undefined
  const { code } = evidence
  const given = (call.arguments ?? []).flatMap(
    (node) => node.elements?.flatMap((one) => one ?? []) ?? node,
  )
  const isChain = name === 'pipeline' || name === 'compose'
  const stages = isChain ? given : given.slice(0, 1)
  for (const [index, node] of stages.entries()) {
    const value = valueAt(evidence, node)
    if (!value) continue
    const { kind } = value
    const values = { code: code.quote(node), what: inWords(value), name }
    const place = { ...code.spot(node), focus: code.text(node).split('\n')[0] }
    const isFirst = (isChain && index === 0) || name === 'finished'
    if (kind === 'undefined' || kind === 'null')
      return whyNothing(evidence, node, call) ?? named('not-a-stream', { values, place })
    if (/^pipe(To|Through)$/.test(name)) {
      if (isStream(value))
        return named('web-stream-mixup', { cause: 'node-for-web', values, place })
      if (kind === 'web-stream') continue
    }
    if (kind === 'readable' && !isFirst)
      return named('wrong-direction', { cause: 'write-to-readable', values, place })
    const isBeforeStream = stages
      .slice(index + 1)
      .some((next) => isStream(valueAt(evidence, next) ?? { kind: 'null', text: '' }))
    if (kind === 'writable' && isBeforeStream)
      return isFirst
        ? named('wrong-direction', { cause: 'read-from-writable', values, place })
        : named('pipe-from-writable', { values, place })
    if (isStream(value) || kind === 'bare-stream') continue
    const mayStand =
      isChain &&
      (/function$|^web-stream$/.test(kind) ||
        (isFirst && /^(string|buffer|array|async-iterable|promise)$/.test(kind)) ||
        (index === stages.length - 1 && index > 1 && kind === 'object'))
    if (!mayStand) return { ...notAStream(evidence, node, value, call), place }
  }
  return undefined
}

/** The argument that one of Node's "Received ..." messages is about. */
function refusedArgument(evidence: Run, call: Node, message: string): Node | undefined {
  const received =
    /Received (?:type |an instance of )?(\w+)/.exec(message)?.[1]?.toLowerCase() ?? ''
  const candidates = (call.arguments ?? []).flatMap((node) => [
    ...(node.properties ?? []).map(({ value }) => value as Node),
    node,
  ])
  const fits = (node: Node | undefined): boolean => {
    const value = node && valueAt(evidence, node)
    if (!value) return false
    const { kind } = value
    if (received === 'function') return /function$|^class$/.test(kind)
    if (
      [
        'undefined',
        'null',
        'string',
        'number',
        'boolean',
        'array',
        'promise',
        'buffer',
        'object',
      ].includes(received)
    )
      return kind === received
    return received !== '' && (isStream(value) || /^(web-|child-|async-|object)/.test(kind))
  }
  return candidates.find(fits) ?? (call.arguments?.length === 1 ? call.arguments[0] : undefined)
}

export function refused(evidence: Run, { error, call }: Failed): Diagnosis | undefined {
  const byExercise = !!error.inExercise && error.name === 'TypeError'
  if (!call || (!REFUSES_ARGUMENT.test(error.code ?? '') && !byExercise)) return undefined
  const { code } = evidence
  const node = refusedArgument(evidence, call, error.message)
  const value = node && valueAt(evidence, node)
  const name = nameIn(call)
  if (!node || !value) return named('wrong-argument', { values: { name }, place: code.spot(call) })

  const values = { name, code: code.quote(node), what: inWords(value) }
  const place = {
    ...code.spot(isFunction(node) ? call : node),
    focus: isFunction(node) ? name : code.text(node).split('\n')[0],
  }
  const said = (id: string, cause: string): Diagnosis => named(id, { cause, values, place })
  const wantsFunction = /must be of type function/i.test(error.message)
  const argv = argvMistakeIn(evidence, node)
  if (argv) return argv
  if (wantsFunction && node.type === 'CallExpression')
    return said('function-or-result', 'called-too-soon')
  if (/function$/.test(value.kind)) return said('function-or-result', 'function-not-called')
  if (value.kind === 'promise') return said('used-too-early', 'not-awaited')
  if (value.kind === 'web-stream') return said('web-stream-mixup', 'web-for-node')
  if (isStream(value) && /instance of \w+Stream\b/.test(error.message.split('Received')[0] ?? ''))
    return said('web-stream-mixup', 'node-for-web')
  if (isStream(value) && /type string|Buffer/.test(error.message))
    return said('wrong-argument', 'stream-for-data')
  const parts = [node, ...(node.properties ?? []).map((property) => property.value as Node)]
  const lacking = parts.find((part) => evidence.valueOf(part)?.kind === 'undefined')
  const why = lacking && whyNothing(evidence, lacking, call)
  if (why) return why
  return /instance of [\w, ]*(Stream|Readable|Iterable)/.test(error.message)
    ? { ...notAStream(evidence, node, value, call), place }
    : said('wrong-argument', 'argument-refused')
}

/** `JSON.parse` or a one-shot zlib function was given something other than one whole thing. */
export function notWhole(evidence: Run, { error, call }: Failed): Diagnosis | undefined {
  const [node] = call?.arguments ?? []
  const value = evidence.valueOf(node)
  const name = nameIn(call)
  if (!call || !node || !value || !/^(parse|(gunzip|unzip|inflate)Sync)$/.test(name))
    return undefined
  const { code, check } = evidence
  const place = code.spot(call)
  const values = {
    name: code.quote(call.callee as Node),
    text: JSON.stringify(value.text.slice(0, 30)),
    what: inWords(value),
  }
  if (check === 'errors') return undefined
  if (value.kind !== 'string' && value.kind !== 'buffer')
    return named('wrong-argument', { cause: 'parsed-already', values, place })
  if (name === 'parse' && value.text.trim() === '')
    return named('crashed', { cause: 'parse-of-empty', values, place })
  const chunk = code
    .ofType('Identifier', node)
    .map((one) => bindingOf(code, one))
    .find(Boolean)
  const handler = chunk?.isParameter
    ? chunk.by.parent
    : enclosing(chunk?.by, ({ await: waits }) => !!waits)
  const isPerChunk =
    handler &&
    (handler.await || nameIn(handler) === 'transform' || handler.arguments?.[0]?.value === 'data')
  const isPart = check === 'cuts' || /unexpected end of file|after JSON/.test(error.message)
  return isPerChunk && isPart && holds(handler, call)
    ? named('chunk-boundaries', { cause: 'chunk-taken-whole', values, place })
    : undefined
}
