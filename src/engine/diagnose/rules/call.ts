// A line of the solution raised an error: what its values really were.
import type { Value } from '../../record/value'
import { bindingOf, moduleOf, resolved } from '../bindings'
import { callOf, enclosing, isCall, type Node, nameIn } from '../code'
import { type Diagnosis, errorsOf, inWords, named, type Run, type RunRule } from '../diagnosis'
import { type Failed, misfitStage, notWhole, refused } from './arguments'
import { isStream, requireLeftOut, unknownMember, whyNothing } from './names'

function failedIn(evidence: Run): Failed | undefined {
  const error = errorsOf(evidence).find(({ column }) => column)
  const [place] = error?.places ?? []
  const node = place && evidence.code.at(place, error?.column)
  return error && node && { error, node, call: evidence.code.callAt(place, error.column) }
}

function readOfNothing(evidence: Run, { error, node }: Failed): Diagnosis | undefined {
  const name = /properties of (?:undefined|null) \((?:read|sett)ing '(.*)'\)/.exec(
    error.message,
  )?.[1]
  const statement = enclosing(node, ({ type }) => /Statement|Declaration/.test(type))
  const member = evidence.code
    .ofType('MemberExpression', statement)
    .find(
      (one) =>
        nameIn(one) === name && /^(undefined|null)$/.test(evidence.valueOf(one.object)?.kind ?? ''),
    )
  if (!name || !error.isDirect || !member?.object) return undefined
  const { code } = evidence
  const values = {
    code: code.quote(member.object),
    name,
    text: evidence.valueOf(member.object)?.text ?? '',
  }
  const isRead = nameIn(resolved(code, member.object)) === 'read' && values.text === 'null'
  return isRead
    ? named('used-too-early', { cause: 'read-gave-null', values, place: code.spot(member) })
    : (unknownMember(evidence, member.object, name, member) ??
        named('crashed', { cause: 'read-of-nothing', values, place: code.spot(member) }))
}

function calledParameter(evidence: Run, callee: Node, value?: Value): Diagnosis | undefined {
  const binding = bindingOf(evidence.code, callee)
  if (!binding?.isParameter) return undefined
  const { by } = binding
  const place = evidence.code.spot(callee)
  const values = { name: nameIn(callee), text: value?.text ?? '' }
  const making = enclosing(by, isCall)
  const maker = (making?.callee && moduleOf(evidence.code, making.callee)) ?? nameIn(making)
  if (/^(Transform|Writable|Readable)Stream$/.test(maker))
    return named('web-stream-mixup', { cause: 'web-has-no-callback', values, place })
  if (by.async && by.params?.[0] !== binding.name && /^(through2?|obj)$/.test(maker))
    return named('wrong-argument', { cause: 'async-through2', place })
  if (value?.kind === 'string' && (value.text === 'buffer' || Buffer.isEncoding(value.text)))
    return named('wrong-argument', { cause: 'encoding-left-out', values, place })
  return undefined
}

function notCallable(evidence: Run, { error, call }: Failed): Diagnosis | undefined {
  const callee = call?.callee
  if (!call || !callee || !error.isDirect || !/is not a (function|constructor)/.test(error.message))
    return undefined
  const { code } = evidence
  const missing = callee.object && unknownMember(evidence, callee.object, nameIn(callee), callee)
  const value = evidence.valueOf(callee)
  if (missing) return missing
  const values = { code: code.quote(callee), what: value ? inWords(value) : '' }
  const place = code.spot(call)
  if (!value)
    return callee.object && named('function-or-result', { cause: 'not-a-method', values, place })
  if (value.kind === 'module') {
    const near = value.names?.find((name) => name.toLowerCase() === nameIn(callee).toLowerCase())
    const names =
      value.names
        ?.filter((name) => /^[a-z]/i.test(name))
        .slice(0, 3)
        .join(', ') ?? ''
    return named('function-or-result', {
      cause: 'module-called',
      values: { ...values, names: near ?? names },
      place,
    })
  }
  const isParameter = bindingOf(code, callee)?.isParameter
  return (
    calledParameter(evidence, callee, value) ??
    (isParameter ? undefined : requireLeftOut(evidence, callee, value)) ??
    (value.kind === 'undefined' ? whyNothing(evidence, callee, callee) : undefined) ??
    named(isParameter ? 'wrong-argument' : 'function-or-result', {
      cause: isStream(value) ? 'stream-called' : 'not-a-function',
      values,
      place,
    })
  )
}

function withoutNew({ code }: Run, { error, node, call }: Failed): Diagnosis | undefined {
  if (!/without 'new'|use the 'new' operator|without `new`/.test(error.message)) return undefined
  const called = call ?? callOf(node)
  return called?.callee && called.type === 'CallExpression'
    ? named('missing-new', {
        values: { code: code.quote(called.callee) },
        place: code.spot(called),
      })
    : undefined
}

function notIterable(evidence: Run, { error, node }: Failed): Diagnosis | undefined {
  const loop = enclosing(node, ({ type }) => type === 'ForOfStatement')
  const value = evidence.valueOf(loop?.right)
  if (!/is not (async )?iterable/.test(error.message) || !loop?.right || !value) return undefined
  const { code, outcome } = evidence
  const values = { code: code.quote(loop.right), what: inWords(value) }
  const place = { ...code.spot(loop.right), focus: code.text(loop.right) }
  if (!loop.await && (isStream(value) || /^(async-iterable|web-stream)$/.test(value.kind)))
    return named(outcome.output.length === 0 ? 'no-output' : 'crashed', {
      cause: 'needs-for-await',
      values,
      place,
    })
  if (value.kind === 'promise')
    return named('used-too-early', { cause: 'not-awaited', values, place })
  if (value.kind.endsWith('function'))
    return named('function-or-result', { cause: 'function-not-called', values, place })
  return named('not-a-stream', { cause: 'not-iterable', values, place })
}

export const failedCall: RunRule = (evidence) => {
  const failed = failedIn(evidence)
  if (!failed) return undefined
  return (
    withoutNew(evidence, failed) ??
    readOfNothing(evidence, failed) ??
    notCallable(evidence, failed) ??
    notIterable(evidence, failed) ??
    (failed.error.isDirect
      ? undefined
      : (misfitStage(evidence, failed) ?? refused(evidence, failed))) ??
    notWhole(evidence, failed)
  )
}
