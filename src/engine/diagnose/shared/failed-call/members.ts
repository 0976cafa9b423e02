// A method or a value that is not there, and what stands in its place.
import { isBuiltin } from 'node:module'
import type { AnyNode } from 'acorn'
import { BUNDLED_PACKAGES } from '../../../load/program'
import type { Value, ValueKind } from '../../../record/value'
import { argvMistakeIn } from '../../argv'
import type { Evidence } from '../../evidence'
import { CALLBACK, homeOf, meantName } from '../../names'
import { ownStages } from '../../streams'
import {
  callOf,
  is,
  isCall,
  isFunction,
  isNamed,
  nameIn,
  only,
  parametersOf,
  parentOf,
} from '../../tree/nodes'
import {
  changesOf,
  isLoopVariable,
  isOwnFunction,
  resolved,
  variableOf,
} from '../../tree/variables'
import { inWords, isNothing, isStream, valueAt } from '../../values'
import type { CallCause, CallFinding } from './finding'

const NODE_STREAM_METHOD =
  /^(pipe|unpipe|on|once|write|end|push|read|pause|resume|destroy|emit|setEncoding)$/
const WEB_STREAM_METHOD = /^(pipeThrough|pipeTo|getReader|getWriter|enqueue)$/
const TAKEN_FOR_STREAM: Partial<Record<ValueKind, CallCause>> = {
  class: 'class-for-stream',
  'generator-function': 'generator-for-stream',
  promise: 'not-awaited',
  'web-stream': 'web-for-node',
  'child-process': 'child-for-stream',
  'web-socket': 'socket-for-stream',
  string: 'data-for-stream',
  buffer: 'data-for-stream',
  array: 'data-for-stream',
  'async-iterable': 'data-for-stream',
}

/** The cause, for something that is used as a stream and is none. */
export function notAStream(node: AnyNode, { kind, names }: Value): CallCause {
  if (kind === 'function')
    return isFunction(node) || isOwnFunction(node) ? 'function-for-stream' : 'factory-not-called'
  return (
    TAKEN_FOR_STREAM[kind] ?? (names?.includes('bodyUsed') ? 'response-for-stream' : 'not-a-stream')
  )
}

/** As in `const fs = 'fs'`. */
export function requireLeftOut(
  { tree }: Evidence,
  node: AnyNode,
  { kind, text }: Value,
): CallFinding | undefined {
  if (kind !== 'string' || !(isBuiltin(text) || BUNDLED_PACKAGES.includes(text))) return undefined
  return { cause: 'require-left-out', values: { text }, place: tree.spot(resolved(node)) }
}

/** The cause, where the name belongs to another kind of thing than `value` is. */
function wrongKind(object: AnyNode, value: Value, name: string): CallCause | undefined {
  const { kind } = value
  if (kind === 'promise' && isNamed(resolved(object), 'pipeTo')) return 'pipe-to-ends-chain'
  if (kind === 'promise' && !/^(then|catch)/i.test(name)) return 'not-awaited'
  if (isStream(value) && WEB_STREAM_METHOD.test(name)) return 'node-for-web'
  if (kind === 'readable' && /^(write|end)$/.test(name)) return 'write-to-readable'
  if (kind === 'writable' && /^(push|read)$/.test(name)) return 'push-on-writable'
  if (NODE_STREAM_METHOD.test(name)) {
    if (kind === 'web-controller') return 'web-controller'
    const mayBeArray = name === 'push' && kind !== 'class'
    return isStream(value) || kind === 'module' || mayBeArray
      ? undefined
      : notAStream(object, value)
  }
  if (typeof Object(String.prototype)[name] !== 'function' || name === 'link') return undefined
  if (isStream(value)) return 'stream-for-text'
  return kind === 'buffer'
    ? 'not-a-string'
    : kind === 'function'
      ? 'function-not-called'
      : undefined
}

/** `object` has no property `name`. `used` is the node that asked for it. */
export function unknownMember(
  evidence: Evidence,
  object: AnyNode,
  name: string,
  used: AnyNode,
): CallFinding | undefined {
  const { tree } = evidence
  const value = valueAt(evidence, object)
  if (!value?.names || value.names.includes(name)) return undefined
  const found = (cause: CallCause, more = {}): CallFinding => ({
    cause,
    values: { name, code: tree.quote(object), what: inWords(value), ...more },
    place: tree.spot(used),
  })
  const isStreamMethod = NODE_STREAM_METHOD.test(name)

  if (name === 'queue' && isStream(value)) return found('queue-is-classic')
  if (is(object, 'ThisExpression')) {
    const isWebOnly =
      tree.hasCall('TransformStream', 'ReadableStream') && ownStages(evidence).length === 0
    if (name === 'push' && isWebOnly) return found('web-controller')
    if (!isStream(value) && (isStreamMethod || name === 'queue'))
      return found('arrow-this', { method: name })
  }
  if (isNothing(value)) return whyNothing(evidence, object, used)
  const inOrigin =
    value.kind === 'array'
      ? argvMistakeIn(evidence, object)
      : requireLeftOut(evidence, object, value)
  if (inOrigin) return inOrigin
  if (value.kind === 'bare-stream' && isStreamMethod) return undefined
  const cause = wrongKind(object, value, name)
  if (cause) return found(cause)
  const specifier = value.module && homeOf(name)
  if (specifier) return found('other-module', { specifier })
  const near = meantName(name, value.names)
  return near ? found('member-near', { near }) : found('member-unknown')
}

/** Why an expression gave `undefined`. `used` is the node that needed more of it. */
export function whyNothing(
  evidence: Evidence,
  node: AnyNode,
  used: AnyNode,
  depth = 0,
): CallFinding | undefined {
  const { tree } = evidence
  const argv = argvMistakeIn(evidence, node)
  if (argv || depth > 3) return argv
  const values = { code: tree.quote(node), name: nameIn(used) }
  const place = tree.spot(used)
  if (is(node, 'MemberExpression') && !node.computed) {
    const owner = valueAt(evidence, node.object)
    const isData = owner && ['object', 'array', 'string', 'buffer'].includes(owner.kind)
    // A record that lacks a field is a matter of data, unless the field's name is only misspelt.
    if (isData && !meantName(nameIn(node), owner.names ?? [])) return undefined
    return unknownMember(evidence, node.object, nameIn(node), node)
  }
  if (isCall(node))
    return isNamed(used, NODE_STREAM_METHOD, 'pipeline', 'compose')
      ? { cause: 'returns-nothing', values, place }
      : undefined

  const variable = variableOf(node)
  if (!variable || isLoopVariable(variable)) return undefined
  const { declaration, name } = variable
  if (variable.kind === 'Parameter') {
    const parameter = parametersOf(declaration).indexOf(name) + 1
    const cause =
      callOf(node) && isNamed(name, CALLBACK) ? 'no-callback-given' : 'parameter-not-given'
    return parameter ? { cause, values: { ...values, parameter }, place } : undefined
  }
  if (!is(declaration, 'VariableDeclarator')) return undefined
  if (!declaration.init) {
    if (changesOf(variable).length > 0) return { cause: 'no-value-yet', values, place }
    return isCall(used)
      ? { cause: 'unset-argument', message: 'cause.never-given-value', values, place }
      : { cause: 'never-given-value', values, place }
  }
  if (declaration.id === name) return whyNothing(evidence, declaration.init, used, depth + 1)
  const property = only(parentOf(name), 'Property')
  return property && unknownMember(evidence, declaration.init, nameIn(property), property)
}
