// Streams that were not made as their maker meant.
import { bindingOf, bindings, moduleOf, resolved } from '../bindings'
import { type Code, enclosing, isCall, isFunction, type Node, nameIn } from '../code'
import { type Diagnosis, firstOf, named, type Run, type RunRule } from '../diagnosis'
import { madeAt, madeStreams, makingOf } from '../stages'
import { nearName } from './names'

const READING = ['read']
const WRITING = ['write', 'writev', 'final']
const METHODS: Record<string, string[]> = {
  Readable: READING,
  Writable: WRITING,
  Duplex: [...READING, ...WRITING],
  Transform: ['transform', 'flush', 'final'],
  PassThrough: ['transform', 'flush', 'final'],
}
const ALL_METHODS = [...READING, ...WRITING, 'transform', 'flush']
const OPTIONS = [
  'objectMode',
  'readableObjectMode',
  'writableObjectMode',
  'highWaterMark',
  'readableHighWaterMark',
  'writableHighWaterMark',
  'decodeStrings',
  'defaultEncoding',
  'encoding',
  'emitClose',
  'autoDestroy',
  'allowHalfOpen',
  'signal',
  'construct',
  'destroy',
  'readable',
  'writable',
  'writev',
]
/** What is meant by a method that only another class has. */
const COUNTERPARTS: Record<string, string> = {
  flush: 'final',
  end: 'final',
  transform: 'write',
  write: 'transform',
}

function inOptions(code: Code, call: Node, base: string, wanted: string[]): Diagnosis | undefined {
  const [given] = call.arguments ?? []
  const options = given && resolved(code, given)
  if (isFunction(options)) {
    const values = { base, name: wanted[0] ?? '' }
    return named('wrong-argument', {
      cause: 'function-for-options',
      values,
      place: code.spot(call),
    })
  }
  const names = options?.properties?.map(nameIn) ?? []
  return firstOf(options?.properties ?? [], (property) => {
    const name = nameIn(property)
    if (!name || wanted.includes(name) || OPTIONS.includes(name)) return undefined
    // A Transform is a Duplex, and may replace either of those.
    if (/^(read|write)$/.test(name) && names.includes('transform') && base === 'Transform')
      return undefined
    const bare = name.replace(/^_/, '')
    const counterpart = bare === 'end' && base === 'Transform' ? 'flush' : COUNTERPARTS[bare]
    const near = [bare, counterpart, nearName(bare, [...wanted, ...OPTIONS])].find(
      (other) => other && [...wanted, ...OPTIONS].includes(other),
    )
    if (near && !names.includes(near))
      return named('unknown-name', {
        cause: 'no-such-option',
        values: { base, name, near },
        place: code.spot(property),
      })
    const cause = base === 'Readable' && ALL_METHODS.includes(bare) && 'wrong-class'
    return cause
      ? named('not-a-stream', { cause, values: { base, name }, place: code.spot(call) })
      : undefined
  })
}

function inMethods(
  code: Code,
  methods: Node[],
  base: string,
  wanted: string[],
): Diagnosis | undefined {
  const names = methods.map(nameIn)
  return firstOf(methods, (method) => {
    const name = nameIn(method)
    const bare = name.replace(/^_/, '')
    if (name.startsWith('_') && wanted.includes(bare)) return undefined
    const isUsedByOwner = code
      .calls(new RegExp(`^${name.replaceAll('$', '\\$')}$`))
      .some(({ callee }) => callee?.object?.type === 'ThisExpression')
    const near = wanted.includes(bare)
      ? bare
      : name.startsWith('_') && (COUNTERPARTS[bare] ?? (bare.length > 3 && nearName(bare, wanted)))
    if (!near || !wanted.includes(near) || names.includes(`_${near}`) || isUsedByOwner)
      return undefined
    const values = { base, name, near: `_${near}` }
    return named('unknown-name', { cause: 'no-such-method', values, place: code.spot(method) })
  })
}

/** A method or an option under a name that Node never looks for. */
export const misnamedMethod: RunRule = (evidence) => {
  const { code } = evidence
  if (evidence.check === 'cuts') return undefined
  return firstOf(madeStreams(evidence), (stream) => {
    const call = makingOf(evidence, stream)
    if (!call || stream.isClassic) return undefined
    const own = bindingOf(code, call.callee)?.by
    const subclass = own?.superClass ? own : own?.init?.superClass ? own.init : undefined
    const base = nameIn(subclass?.superClass ?? call)
    const wanted = Object.hasOwn(METHODS, base) ? METHODS[base] : undefined
    if (!wanted) return undefined
    const variable = call.parent?.init === call ? call.parent.id : undefined
    const assigned = code
      .ofType('AssignmentExpression')
      .filter(
        ({ left, right }) =>
          variable && isFunction(right) && bindingOf(code, left?.object)?.name === variable,
      )
      .flatMap(({ left }) => left ?? [])
    const inClass = subclass ? code.ofType('MethodDefinition', subclass) : []
    const [parent] = subclass ? code.ofType('Super', subclass) : []
    const options = subclass ? parent?.parent : call
    return (
      inMethods(code, [...inClass, ...assigned], base, wanted) ??
      (isCall(options) ? inOptions(code, options as Node, base, wanted) : undefined)
    )
  })
}

/** All of node:stream is the old `Stream` class, which takes no options. */
export const moduleForClass: RunRule = (evidence) =>
  firstOf(madeStreams(evidence), (stream) => {
    const { code } = evidence
    const call = makingOf(evidence, stream)
    const own = bindingOf(code, call?.callee)?.by.superClass
    const used = own ?? call?.callee
    if (!call || !used || !/^(node:)?stream$/.test(moduleOf(code, used) ?? '')) return undefined
    const name = nameIn(used)
    const methods = call.arguments?.[0]?.properties?.map(nameIn) ?? []
    const near = Object.hasOwn(METHODS, name)
      ? name
      : ['Transform', 'Writable', 'Readable'].find((base) =>
          methods.includes(METHODS[base]?.[0] ?? ''),
        )
    const declared = bindingOf(code, used)?.name
    return near
      ? named('not-a-stream', {
          cause: 'module-for-class',
          values: { name, near },
          place: declared ? code.spot(declared) : madeAt(evidence, stream),
        })
      : undefined
  })

/** `pipeline` takes any function for a stage, so one that makes streams fails there in silence. */
export const factoryAsStage: RunRule = ({ code, check }: Run) => {
  const stages = code.calls(/^(pipeline|compose|pipe)$/).flatMap((call) => call.arguments ?? [])
  const node = stages.find((stage) => {
    if (isCall(stage) || isFunction(stage)) return false
    const isFactory = /^create[A-Z]/.test(nameIn(stage)) && !isCall(resolved(code, stage))
    return isFactory || /^(split2|through2|concat-stream)$/.test(moduleOf(code, stage) ?? '')
  })
  return node && check === 'output'
    ? named('function-or-result', {
        cause: 'factory-not-called',
        values: { code: code.quote(node) },
        place: code.spot(node),
      })
    : undefined
}

/** It is deprecated on Node 20, and gone from later ones. */
export const oldDecipher: RunRule = (evidence) => {
  const { code } = evidence
  const isOld = /^create(Decipher|Cipher)$/
  const node =
    code.calls(isOld)[0] ?? code.ofType('Identifier').find(({ name = '' }) => isOld.test(name))
  const isTheirs = bindings(code).some(
    ({ name, by }) => isOld.test(nameIn(name)) && (isFunction(by) || isFunction(by.init)),
  )
  return node && !isTheirs
    ? named('wrong-argument', {
        cause: 'old-decipher',
        values: { name: nameIn(node) },
        place: code.spot(node),
      })
    : undefined
}

/** A method that gives its result with `return`, which no stream looks at. */
export const resultReturned: RunRule = (evidence) => {
  const { code, check, outcome } = evidence
  if (check !== 'output' || outcome.output.length > 0 || outcome.crash) return undefined
  const methods = code
    .ofType(/^(Property|MethodDefinition)$/)
    .filter((node) => /^_?(transform|read|pull)$/.test(nameIn(node)))
  return firstOf(methods, (method) => {
    const handler = method.value as Node
    const isWeb = /Stream$/.test(nameIn(enclosing(method, isCall)))
    const returns = code
      .ofType('ReturnStatement', handler)
      .find((node) => node.argument && enclosing(node, isFunction) === handler)
    const result = returns ?? (handler.expression ? method : undefined)
    const callback = isWeb ? undefined : handler.params?.[2]?.name
    const handsOn = code
      .calls(/./, handler)
      .some((call) => /^(push|enqueue)$/.test(nameIn(call)) || nameIn(call) === callback)
    if (!result || handsOn) return undefined
    const place = { ...code.spot(result), focus: returns ? 'return' : nameIn(method) }
    const values = { method: nameIn(method) }
    if (isWeb) return named('no-output', { cause: 'returned-not-enqueued', values, place })
    return /read/.test(values.method)
      ? named('no-output', { cause: 'returned-not-pushed', values, place })
      : named('callback-not-called', { cause: 'returned-not-called-back', values, place })
  })
}

/** A callback of the `(error, result)` kind, where none is ever called that way. */
export const callbackMisplaced: RunRule = ({ code, check }) => {
  if (check !== 'output') return undefined
  return firstOf(code.calls(/./), (call) => {
    const callback = call.arguments?.map((node) => resolved(code, node)).find(isFunction)
    const details = { values: { name: nameIn(call) }, place: code.spot(call) }
    if (callback && /^create(ReadStream|WriteStream|Gunzip|Gzip)$/.test(nameIn(call)))
      return named('wrong-argument', { cause: 'takes-no-callback', ...details })
    const isConcat =
      callback?.params?.length === 2 && moduleOf(code, call.callee as Node) === 'concat-stream'
    return isConcat
      ? named('wrong-argument', { cause: 'concat-has-no-error', ...details })
      : undefined
  })
}

/** A stream with a buffer emits its own events, when there is someone to hear them. */
export const emittedByHand: RunRule = (evidence) => {
  const { code, check } = evidence
  const made = madeStreams(evidence)
  if (check !== 'output' || made.length === 0 || made.some(({ isClassic }) => isClassic))
    return undefined
  const isStream = (node?: Node): boolean =>
    node?.type === 'ThisExpression' ||
    made.some((stream) => node && makingOf(evidence, stream) === resolved(code, node))
  const call = code
    .calls(/^emit$/)
    .find(
      (one) =>
        /^(data|end)$/.test(String(one.arguments?.[0]?.value)) && isStream(one.callee?.object),
    )
  const values = { event: String(call?.arguments?.[0]?.value) }
  return (
    call && named('emits-too-early', { cause: 'emitted-by-hand', values, place: code.spot(call) })
  )
}
