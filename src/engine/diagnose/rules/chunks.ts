// What went into a stream, where that is not what the stream needs.

import { bindingOf } from '../bindings'
import { callOf, enclosing, isFunction, type Node, nameIn, type Spot } from '../code'
import { errorsOf, firstOf, inWords, named, type Rule, type RunRule } from '../diagnosis'
import { deedAt, handlerOf, madeAt, madeStreams, ownStages, streamName, streamsOf } from '../stages'
import { argvMistakeIn } from './argv'
import { isStream, whyNothing } from './names'

/** A stream was handed something that it cannot carry. */
export const refusedChunk: RunRule = (evidence) => {
  const hasError = errorsOf(evidence).some(({ code, message }) =>
    /"chunk" argument|first argument must be|non-string\/buffer|Invalid data|NULL_VALUES|null values/.test(
      `${code} ${message}`,
    ),
  )
  const refuser = streamsOf(evidence).find(({ refused }) => refused)
  if (!hasError || !refuser?.refused) return undefined
  // What joins streams into one takes its mode from the stream inside.
  const isJoiner = /^Duplex/.test(refuser.name) && !handlerOf(evidence, refuser)
  const inner = madeStreams(evidence).find(
    ({ id, writable, objectMode }) => id < refuser.id && writable && !objectMode,
  )
  const stream = (isJoiner && inner) || refuser
  const { code } = evidence
  const { value, side, place: line } = refuser.refused
  const feeder = streamsOf(evidence).find(({ feeds }) => feeds.includes(stream.id))
  const byLearner = side === 'read' ? stream.at.push : stream.at.write
  const call = code.calls(/./).findLast((one) => {
    const spot = code.spot(one)
    const isHandOver =
      /^(push|write|end)$/.test(nameIn(one)) || !!bindingOf(code, one.callee)?.isParameter
    return (
      isHandOver &&
      spot.file === line?.file &&
      spot.line === line.line &&
      one.arguments?.some(({ type }) => type !== 'Literal')
    )
  })
  const node = /^(push|write|end)$/.test(nameIn(call)) ? call?.arguments?.[0] : call?.arguments?.[1]
  const values = {
    stream: streamName(evidence, stream),
    what: inWords(value),
    code: node ? code.quote(node) : value.text,
  }
  const place: Spot | undefined = node
    ? { ...code.spot(node), focus: code.text(node).split('\n')[0] }
    : line
  const argv = node && argvMistakeIn(evidence, node)
  if (argv) return argv
  if (/function$/.test(value.kind))
    return named('function-or-result', { cause: 'function-not-called', values, place })
  if (value.kind === 'promise')
    return named('used-too-early', { cause: 'not-awaited', values, place })
  if (isStream(value)) return named('wrong-argument', { cause: 'stream-for-data', values, place })
  if (value.kind === 'null')
    return named('wrong-argument', { cause: 'null-written', values, place })
  if (value.kind === 'undefined')
    return (
      (node && call && whyNothing(evidence, node, call)) ??
      named('wrong-argument', { cause: 'nothing-written', values, place })
    )

  if (
    stream.origin !== 'made' ||
    (side === 'write' && !handlerOf(evidence, stream) && !stream.library)
  ) {
    const from = byLearner
      ? place
      : (deedAt(evidence, feeder, 'push') ?? place ?? madeAt(evidence, feeder))
    return named('object-mode-missing', { cause: 'object-to-bytes', values, place: from })
  }
  const field = code
    .ofType(/^(PropertyDefinition|AssignmentExpression)$/)
    .find((one) => /objectMode$/i.test(nameIn(one.left ?? one)))
  if (field)
    return named('object-mode-missing', {
      cause: 'object-mode-as-field',
      values,
      place: code.spot(field.left ?? field),
    })
  const isBoth = stream.readable && stream.writable
  const option = isBoth ? `${side === 'read' ? 'readable' : 'writable'}ObjectMode` : 'objectMode'
  const cause = side === 'read' ? 'object-pushed' : 'object-written'
  return named('object-mode-missing', {
    cause,
    values: { ...values, option },
    place: madeAt(evidence, stream),
  })
}

/** A stage reads a field of its chunks, and they are only text. */
export const fieldOfText: RunRule = (evidence) => {
  if (evidence.check !== 'output') return undefined
  const { code } = evidence
  return firstOf(ownStages(evidence), (stream) => {
    const { took } = stream
    const handler = handlerOf(evidence, stream)
    const [chunk] = handler?.params ?? []
    if (!chunk || !took || (took.kind !== 'string' && took.kind !== 'buffer')) return undefined
    const isField = (node: Node): boolean =>
      !node.computed &&
      !callOf(node) &&
      !(nameIn(node) in Object(took.kind === 'string' ? '' : Buffer.alloc(0)))
    const isReplaced = code
      .ofType('AssignmentExpression', handler)
      .some(({ left }) => left?.name === chunk.name)
    const field =
      chunk.properties?.find(isField) ??
      code
        .ofType('MemberExpression', handler)
        .find((node) => bindingOf(code, node.object)?.name === chunk && isField(node))
    if (!field || isReplaced || stream.methods.writev) return undefined
    const values = {
      stream: streamName(evidence, stream),
      name: nameIn(field),
      what: inWords(took),
      text: took.text.trim().slice(0, 30),
    }
    return named('wrong-output', { cause: 'field-of-text', values, place: code.spot(field) })
  })
}

/** Each chunk is split into lines, and nothing is kept for the next. */
export const splitPerChunk: Rule = (evidence) => {
  const { code, exercise, symptom, outcome } = evidence
  const hasSplitter =
    madeStreams(evidence).some(({ library }) => /split/.test(library ?? '')) ||
    outcome.notes.some(({ kind }) => kind === 'uses-readline')
  const keepsRest =
    code.calls(/^(pop|lastIndexOf|at)$/).length > 0 ||
    code.ofType('AssignmentExpression').some(({ operator }) => operator === '+=')
  if (symptom.kind !== 'differs' || !exercise.checks.includes('cuts') || hasSplitter || keepsRest)
    return undefined
  const split = code.calls(/^split$/).find((call) => {
    const handler = enclosing(call, isFunction)
    const isPerChunk =
      /^_?transform$/.test(nameIn(handler?.parent)) ||
      handler?.parent?.arguments?.[0]?.value === 'data' ||
      ownStages(evidence).some((stream) => handler && handlerOf(evidence, stream) === handler)
    return isPerChunk && call.arguments?.some((node) => code.text(node).includes('\\n'))
  })
  return split && named('chunk-boundaries', { place: code.spot(split) })
}

/** The same mistake in a `for await` loop over lines. */
export const neverParsed: RunRule = (evidence) => {
  const { code, check, sources } = evidence
  const splitter = madeStreams(evidence).find(
    ({ library, gave }) =>
      library === 'split2' && gave?.text.startsWith('{"') && gave.kind === 'string',
  )
  if (
    check !== 'output' ||
    !splitter?.gave ||
    Object.values(sources).some((text) => text.includes('parse'))
  )
    return undefined
  const field = firstOf(code.ofType('ForOfStatement'), (loop) => {
    const [item] = code.ofType('VariableDeclarator', loop.left)
    const isField = (node: Node): boolean =>
      node.object?.name === item?.id?.name && !callOf(node) && !(nameIn(node) in String.prototype)
    return item?.id?.properties?.[0] ?? code.ofType('MemberExpression', loop).find(isField)
  })
  const values = {
    stream: 'for await',
    name: nameIn(field),
    what: inWords(splitter.gave),
    text: splitter.gave.text.slice(0, 30),
  }
  return field && named('wrong-output', { cause: 'field-of-text', values, place: code.spot(field) })
}
