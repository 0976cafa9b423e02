// `verify` plays a failed trial again to see the values in it. A program of the learner's own must
// not run twice, so here they are worked out from the code and from the streams that it made.
import { createRequire, isBuiltin } from 'node:module'
import { Duplex, Readable, Transform, Writable } from 'node:stream'
import type { StreamFacts } from '../../record/recording'
import type { Value } from '../../record/value'
import { describe, namesOf } from '../../record/values'
import { type Binding, bindingOf, changesOf, moduleOf, resolved } from '../bindings'
import { enclosing, isCall, isFunction, type Node, nameIn } from '../code'
import type { Run } from '../diagnosis'
import { handlerOf, makingOf, streamsOf } from '../stages'

/** Something of the same kind as an expression's value, with the same properties. */
type Likeness = { like: unknown; module?: string } | undefined

const load = createRequire(__filename)
const RETURNS_ITSELF = /^(on|once|setEncoding|pause|resume)$/
const PROMISE = { like: Promise.resolve() }

function likeStream({ readable, writable }: Pick<StreamFacts, 'readable' | 'writable'>): Likeness {
  return {
    like:
      readable && writable
        ? new Transform()
        : new (readable ? Readable : writable ? Writable : Duplex)(),
  }
}

function likeModule(module: string | undefined): Likeness {
  return module && isBuiltin(module) ? { like: load(module), module } : undefined
}

function likeMember(owner: Likeness, name: string): Likeness {
  if (owner?.like === process && /^std(in|out|err)$/.test(name))
    return likeStream({ readable: name === 'stdin', writable: name !== 'stdin' })
  if (owner?.like instanceof Response && name === 'body') return { like: new ReadableStream() }
  if (!owner || !(owner.module || owner.like === process)) return undefined
  return { like: Object(owner.like)[name], module: name === 'promises' ? owner.module : undefined }
}

function likeChunk(chunk: Value | undefined): Likeness {
  if (chunk?.kind === 'string') return { like: chunk.text }
  return chunk?.kind === 'buffer' ? { like: Buffer.from(chunk.text) } : undefined
}

function likeParameter(run: Run, { name, by }: Binding): Likeness {
  const index = by.params?.indexOf(name)
  const owner = streamsOf(run).find((stream) => stream.took && handlerOf(run, stream) === by)
  if (owner)
    return index === 0 ? likeChunk(owner.took) : index === 1 ? { like: 'buffer' } : undefined
  const event = by.parent?.arguments?.[0]
  const listener = run.outcome.facts.listeners.find(
    ({ place }) => event?.value === 'data' && place.line === event.loc.start.line,
  )
  return index === 0 ? likeChunk(streamsOf(run)[listener?.stream ?? -1]?.gave) : undefined
}

function likeName(run: Run, node: Node, depth: number): Likeness {
  const binding = bindingOf(run.code, node)
  if (!binding) return node.name === 'process' ? { like: process } : undefined
  const { by, name } = binding
  if (changesOf(run.code, binding).some(({ left }) => left?.type === 'Identifier')) return undefined
  if (binding.isParameter) return likeParameter(run, binding)
  if (by.type === 'ImportSpecifier')
    return likeMember(likeModule(String(by.parent?.source?.value)), Object(by).imported.name)
  if (by.type !== 'VariableDeclarator') return likenessOf(run, by, depth)
  if (!by.init) return /^For/.test(by.parent?.parent?.type ?? '') ? undefined : { like: undefined }
  const whole = likenessOf(run, by.init, depth)
  if (by.id === name) return whole
  return name.parent?.parent === by.id ? likeMember(whole, nameIn(name.parent)) : undefined
}

function likeResult(run: Run, call: Node, depth: number): Likeness {
  const { code } = run
  const [name, callee] = [nameIn(call), call.callee as Node]
  const own = resolved(code, callee)
  if (isFunction(own) && call.type === 'CallExpression') {
    if (own.generator) return { like: own.async ? (async function* () {})() : (function* () {})() }
    if (own.async) return PROMISE
    const [result, another] = code
      .ofType('ReturnStatement', own)
      .filter((one) => enclosing(one, isFunction) === own)
    if (own.expression || another) return undefined
    return result?.argument ? likenessOf(run, result.argument, depth) : { like: undefined }
  }
  if (name === 'spawn') return { like: new (load('node:child_process').ChildProcess)() }
  if (name === 'pipe') return likenessOf(run, call.arguments?.[0], depth)
  if (RETURNS_ITSELF.test(name)) return likenessOf(run, callee.object, depth)
  if (/^(Readable|Writable|Transform)Stream$/.test(name))
    return { like: new (Object(globalThis)[name])() }
  if (name === 'readFileSync') return { like: call.arguments?.[1] ? '' : Buffer.alloc(0) }
  const called = likenessOf(run, callee, depth)?.like
  if (name === 'fetch' || Object(called).constructor.name === 'AsyncFunction') return PROMISE
  const [made, second] = streamsOf(run).filter((stream) => makingOf(run, stream) === call)
  const isMaker = call.type === 'NewExpression' || /^(create\w+|from|through2?|split2?)$/.test(name)
  return made && isMaker && (!second || second.name === made.name) ? likeStream(made) : undefined
}

function likenessOf(run: Run, node: Node | undefined, outerDepth: number): Likeness {
  const depth = outerDepth + 1
  if (!node || depth > 12) return undefined
  const module = moduleOf(run.code, node)
  if (module) return likeModule(module)
  if (isFunction(node)) return { like: node.generator ? function* () {} : () => {} }
  if (isCall(node)) return likeResult(run, node, depth)
  switch (node.type) {
    case 'Literal':
      return { like: node.value }
    case 'TemplateLiteral':
      return { like: '' }
    case 'ArrayExpression':
      return { like: [] }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return { like: class {} }
    case 'Identifier':
      return likeName(run, node, depth)
    case 'MemberExpression':
      return likeMember(likenessOf(run, node.object, depth), nameIn(node))
    case 'AwaitExpression':
      return nameIn(node.argument) === 'fetch' ? { like: new Response('') } : undefined
    case 'ThisExpression': {
      const owner = enclosing(node, ({ type }) => /^(Function|Class)/.test(type))
      if (!owner)
        return { like: run.code.program.files[node.file]?.format === 'module' ? undefined : {} }
      const stream = streamsOf(run).find((one) => handlerOf(run, one) === owner)
      return stream && likeStream(stream)
    }
    default:
      return undefined
  }
}

export function inferredValue(run: Run, node: Node | undefined): Value | undefined {
  const found = likenessOf(run, node, 0)
  if (!found) return undefined
  const { like, module } = found
  const value = describe(like)
  const isModule = module && typeof like === 'object'
  return { ...value, kind: isModule ? 'module' : value.kind, module, names: namesOf(like) }
}
