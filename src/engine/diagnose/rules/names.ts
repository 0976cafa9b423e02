// A method or an export that is not there, and what stands in its place.
import { isBuiltin } from 'node:module'
import { BUNDLED_PACKAGES } from '../../load/program'
import type { Value } from '../../record/value'
import { bindingOf, changesOf, resolved } from '../bindings'
import { callOf, isCall, isFunction, type Node, nameIn } from '../code'
import { type Diagnosis, firstOf, inWords, named, type Run, type RunRule } from '../diagnosis'
import { ownStages } from '../stages'
import { argvMistakeIn } from './argv'

const NODE_STREAM_METHOD =
  /^(pipe|unpipe|on|once|write|end|push|read|pause|resume|destroy|emit|setEncoding)$/
const WEB_STREAM_METHOD = /^(pipeThrough|pipeTo|getReader|getWriter|enqueue)$/
export const CALLBACK = /^(callback|cb|next|done)$/
/** Where the names that the lessons use come from. */
const HOMES = [
  'stream',
  'fs',
  'zlib',
  'crypto',
  'http',
  'child_process',
  'events',
  'string_decoder',
  'readline',
  'util',
]

export function isStream({ kind }: Value): boolean {
  return kind === 'readable' || kind === 'writable' || kind === 'duplex'
}

export function nearName(name: string, candidates: string[]): string | undefined {
  const { nearName }: typeof import('../../../i18n/nearest') = require('../../../i18n/nearest')
  const others = candidates.filter((other) => other !== name && !/^(_|constructor$)/.test(other))
  const created = `create${name}`.toLowerCase()
  const near = others.find((other) => other.toLowerCase() === created) ?? nearName(name, others)
  // Any two short words are a couple of letters apart.
  const isFar = near && name.length <= 4 && near[0]?.toLowerCase() !== name[0]?.toLowerCase()
  return isFar ? undefined : near
}

/** The one of Node's modules that exports `name`. */
export function homeOf(name: string): string | undefined {
  const home = HOMES.find((module) => Object.hasOwn(require(`node:${module}`), name))
  return home && !['name', 'length', 'prototype'].includes(name) ? `node:${home}` : undefined
}

/** For something that is used as a stream and is none. */
export function notAStream(evidence: Run, node: Node, value: Value, used: Node): Diagnosis {
  const { code } = evidence
  const values = { code: code.quote(node), what: inWords(value) }
  const place = code.spot(used)
  const said = (id: string, cause?: string): Diagnosis => named(id, { cause, values, place })
  switch (value.kind) {
    case 'class':
      return said('not-a-stream', 'class-for-stream')
    case 'generator-function':
      return said('not-a-stream', 'generator-for-stream')
    case 'function': {
      const isOwn =
        isFunction(node) || isFunction(bindingOf(code, node)?.by.init ?? bindingOf(code, node)?.by)
      return isOwn
        ? said('not-a-stream', 'function-for-stream')
        : said('function-or-result', 'factory-not-called')
    }
    case 'promise':
      return said('used-too-early', 'not-awaited')
    case 'web-stream':
      return said('web-stream-mixup', 'web-for-node')
    case 'child-process':
      return said('not-a-stream', 'child-for-stream')
    case 'web-socket':
      return said('not-a-stream', 'socket-for-stream')
    case 'string':
    case 'buffer':
    case 'array':
    case 'async-iterable':
      return said('not-a-stream', 'data-for-stream')
    default:
      return value.names?.includes('bodyUsed')
        ? said('web-stream-mixup', 'response-for-stream')
        : said('not-a-stream')
  }
}

export function requireLeftOut(
  { code }: Run,
  node: Node,
  { kind, text }: Value,
): Diagnosis | undefined {
  if (kind !== 'string' || !(isBuiltin(text) || BUNDLED_PACKAGES.includes(text))) return undefined
  const place = code.spot(resolved(code, node))
  return named('unknown-name', { cause: 'require-left-out', values: { text }, place })
}

/** `object` has no property `name`. `used` is the node that asked for it. */
export function unknownMember(
  evidence: Run,
  object: Node,
  name: string,
  used: Node,
): Diagnosis | undefined {
  const { code } = evidence
  const value = evidence.valueOf(object)
  if (!value?.names || value.names.includes(name)) return undefined
  const values = { name, code: code.quote(object), what: inWords(value) }
  const said = (id: string, cause?: string, more = {}): Diagnosis =>
    named(id, { cause, values: { ...values, ...more }, place: code.spot(used) })
  const isStreamMethod = NODE_STREAM_METHOD.test(name)

  if (name === 'queue' && isStream(value)) return said('unknown-name', 'queue-is-classic')
  const isWebOnly =
    code.calls(/^(Transform|Readable)Stream$/).length > 0 && ownStages(evidence).length === 0
  if (object.type === 'ThisExpression' && name === 'push' && isWebOnly)
    return said('web-stream-mixup', 'web-controller')
  if (object.type === 'ThisExpression' && !isStream(value) && (isStreamMethod || name === 'queue'))
    return named('arrow-this', { values: { method: name }, place: code.spot(used) })
  const argv = value.kind === 'array' ? argvMistakeIn(evidence, object) : undefined
  if (argv) return argv
  if (value.kind === 'undefined' || value.kind === 'null') return whyNothing(evidence, object, used)
  const bare = requireLeftOut(evidence, object, value)
  if (bare) return bare
  if (value.kind === 'promise' && nameIn(resolved(code, object)) === 'pipeTo')
    return said('web-stream-mixup', 'pipe-to-ends-chain')
  if (value.kind === 'promise' && !/^(then|catch)/i.test(name))
    return said('used-too-early', 'not-awaited')
  if (isStream(value) && WEB_STREAM_METHOD.test(name))
    return said('web-stream-mixup', 'node-for-web')
  if (value.kind === 'web-controller' && isStreamMethod)
    return said('web-stream-mixup', 'web-controller')
  if (value.kind === 'readable' && /^(write|end)$/.test(name))
    return said('wrong-direction', 'write-to-readable')
  if (value.kind === 'writable' && /^(push|read)$/.test(name))
    return said('not-a-stream', 'push-on-writable')
  if (value.kind === 'bare-stream' && isStreamMethod) return undefined
  if (
    isStreamMethod &&
    !isStream(value) &&
    value.kind !== 'module' &&
    !(name === 'push' && value.kind !== 'class')
  )
    return notAStream(evidence, object, value, used)
  if (typeof Object(String.prototype)[name] === 'function' && name !== 'link') {
    if (value.kind === 'buffer') return said('unknown-name', 'not-a-string')
    if (isStream(value)) return said('not-a-stream', 'stream-for-text')
    if (value.kind === 'function') return said('function-or-result', 'function-not-called')
  }
  const home = value.module && homeOf(name)
  if (home) return said('unknown-name', 'other-module', { specifier: home })
  const near = nearName(name, value.names)
  return near
    ? said('unknown-name', 'member-near', { near })
    : said('unknown-name', 'member-unknown')
}

/** Why an expression gave `undefined`. `used` is the node that needed more of it. */
export function whyNothing(
  evidence: Run,
  node: Node,
  used: Node,
  depth = 0,
): Diagnosis | undefined {
  const { code } = evidence
  const argv = argvMistakeIn(evidence, node)
  if (argv || depth > 3) return argv
  const values = { code: code.quote(node), name: nameIn(used) }
  const place = code.spot(used)
  if (node.object && !node.computed) {
    const owner = evidence.valueOf(node.object)
    const isData = owner && ['object', 'array', 'string', 'buffer'].includes(owner.kind)
    // A record that lacks a field is a matter of data, unless its name is only misspelt.
    if (isData && !nearName(nameIn(node), owner.names ?? [])) return undefined
    return unknownMember(evidence, node.object, nameIn(node), node)
  }
  if (isCall(node))
    return NODE_STREAM_METHOD.test(values.name) || /^(pipeline|compose)$/.test(values.name)
      ? named('not-a-stream', { cause: 'returns-nothing', values, place })
      : undefined

  const binding = bindingOf(code, node)
  if (!binding) return undefined
  const { by, name, isParameter } = binding
  if (isParameter) {
    const parameter = (by.params ?? []).indexOf(name) + 1
    const cause =
      callOf(node) && CALLBACK.test(nameIn(name)) ? 'no-callback-given' : 'parameter-not-given'
    return parameter
      ? named('wrong-argument', { cause, values: { ...values, parameter }, place })
      : undefined
  }
  if (by.type !== 'VariableDeclarator' || /^For/.test(by.parent?.parent?.type ?? ''))
    return undefined
  if (!by.init && changesOf(code, binding).length === 0)
    return named(isCall(used) ? 'wrong-argument' : 'crashed', {
      cause: 'never-given-value',
      values,
      place,
    })
  if (!by.init) return named('used-too-early', { cause: 'no-value-yet', values, place })
  if (by.id === name) return whyNothing(evidence, by.init, used, depth + 1)
  const property = name.parent?.type === 'Property' ? name.parent : undefined
  return property && unknownMember(evidence, by.init, nameIn(property), property)
}

const EASILY_MISSPELT = ['stdin', 'stdout', 'length', 'exports', 'byteLength']

/** Reading a property that is not there raises no error, so this slip shows only further on. */
export const misspeltProperty: RunRule = ({ code, check }) => {
  if (check !== 'output') return undefined
  const letters = (word: string): string => [...word.toLowerCase()].sort().join('')
  const keys = code.ofType(/^(Property|PropertyDefinition|MethodDefinition)$/).map(nameIn)
  return firstOf(code.ofType('MemberExpression'), (node) => {
    const name = nameIn(node)
    const isExport = name === 'export' && node.object?.name === 'module'
    const near = isExport
      ? 'exports'
      : EASILY_MISSPELT.find((word) => word !== name && letters(word) === letters(name))
    const values = { code: code.quote(node.object as Node), name, near: near ?? '' }
    return near && !keys.includes(name)
      ? named('unknown-name', { cause: 'member-near', values, place: code.spot(node) })
      : undefined
  })
}
