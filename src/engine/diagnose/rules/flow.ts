// Streams that are joined backwards, in a loop, or to the wrong thing.
import type { PipeFacts, StreamFacts } from '../../record/recording'
import { nameIn, type Spot } from '../code'
import { firstOf, named, type Rule, type Run, type RunRule } from '../diagnosis'
import { isReturned, streamName, streamsOf } from '../stages'

interface Pipe extends Omit<PipeFacts, 'from' | 'to'> {
  from: StreamFacts
  to: StreamFacts
  place: Spot
  values: { from: string; to: string }
}

/** The pipes that the solution made itself, or with `pipeline`. */
export function pipesOf(evidence: Run): Pipe[] {
  const streams = streamsOf(evidence)
  return evidence.outcome.facts.pipes.flatMap((pipe) => {
    const [from, to] = [streams[pipe.from], streams[pipe.to]]
    const place = evidence.code.spotOn(pipe.place, /^(pipe|pipeline|compose)$/)
    if (!from || !to || !(pipe.byLearner || place.focus)) return []
    return {
      ...pipe,
      from,
      to,
      place,
      values: { from: streamName(evidence, from), to: streamName(evidence, to) },
    }
  })
}

const takesNothing = ({ origin, writable, name, isClassic }: StreamFacts): boolean =>
  origin === 'stdin' || /^child\.std(out|err)$/.test(name) || (!writable && !isClassic)
const givesNothing = ({ origin, readable, writable, name, isClassic }: StreamFacts): boolean =>
  origin === 'stdout' || name === 'child.stdin' || (!readable && writable && !isClassic)

export const backwards: RunRule = (evidence) => {
  const pipes = pipesOf(evidence)
  return (
    firstOf(pipes, ({ from, to, place, values }) => {
      if (!takesNothing(to)) return undefined
      const cause = takesNothing(from) ? 'pipe-into-readable' : 'pipe-backwards'
      return named('wrong-direction', { cause, values, place })
    }) ??
    firstOf(pipes, ({ from, to, place, values }) => {
      if (!givesNothing(from)) return undefined
      const isFed = pipes.some((other) => other.to === from) || from.chunksIn > 0
      if (from.library === 'concat-stream')
        return named('pipe-from-writable', { cause: 'pipe-from-concat', place })
      if (from.name === 'ClientRequest')
        return named('pipe-from-writable', { cause: 'pipe-from-request', place })
      if (isFed || from.origin === 'made')
        return named('pipe-from-writable', { values: { code: values.from }, place })
      return (
        to &&
        named('wrong-direction', {
          cause: 'read-from-writable',
          values: { code: values.from },
          place,
        })
      )
    })
  )
}

/** What is written to one of these comes back from the other. */
const ANSWERS: Record<string, string> = {
  ClientRequest: 'IncomingMessage',
  'child.stdin': 'child.stdout',
}

/** A socket is rightly piped to itself, since its two sides are separate. */
export const loop: RunRule = (evidence) => {
  const isStage = ({ origin, methods, library = '', name }: StreamFacts): boolean =>
    origin === 'made' &&
    (!!methods.transform || /^(through|split)/.test(library) || name === 'PassThrough')
  const pipes = pipesOf(evidence).filter(
    ({ from }) => isStage(from) || Object.values(ANSWERS).includes(from.name),
  )
  return firstOf(pipes.toReversed(), ({ from, to, place, values }) => {
    const reached = new Set([to])
    for (const one of reached)
      for (const pipe of pipes)
        if (pipe.from === one || pipe.from.name === ANSWERS[one.name])
          reached.add(pipe.from).add(pipe.to)
    return reached.has(from)
      ? named('wrong-direction', { cause: 'pipe-loop', values, place, stage: from.id })
      : undefined
  })
}

/** The caller writes to what the function returns, and that is the far end of a pipe. */
export const returnedTail: Rule = (evidence) =>
  firstOf(pipesOf(evidence), ({ from, to, place, values }) => {
    const isWrittenByCaller = isReturned(evidence, to) && to.chunksIn > (from.carried[to.id] ?? 0)
    if (!isWrittenByCaller || from.chunksIn > 0 || evidence.check !== 'output') return undefined
    if (from.origin === 'given')
      return named('wrong-direction', { cause: 'given-piped-in', values, place })
    return from.writable
      ? named('wrong-export', { cause: 'returns-pipe-tail', values, place, stage: from.id })
      : undefined
  })

export const stdioInModule: Rule = (evidence) => {
  const { code, exercise, check } = evidence
  if (exercise.kind !== 'module' || check !== 'output') return undefined
  const used = streamsOf(evidence).filter(
    ({ origin, id }) =>
      origin === 'stdin' ||
      (origin === 'stdout' && evidence.outcome.facts.pipes.some(({ to }) => to === id)),
  )
  const hasOutput = evidence.outcome.output.length > 0
  const inherit = code
    .ofType('Literal')
    .find(
      ({ value, parent }) =>
        value === 'inherit' &&
        (nameIn(parent) === 'stdio' ||
          parent?.elements?.slice(0, 2).some((one) => one?.value === value)),
    )
  if (inherit)
    return named('stdio-in-module', { cause: 'stdio-inherited', place: code.spot(inherit) })
  const node = code.ofType('MemberExpression').find((one) => {
    const name = nameIn(one)
    if (one.object?.name !== 'process' || !/^std(in|out)$/.test(name)) return false
    const isWritten = !hasOutput && nameIn(one.parent) === 'write' && !!evidence.outcome.log
    return used.some(({ origin }) => origin === name) || isWritten
  })
  return (
    node && named('stdio-in-module', { values: { name: nameIn(node) }, place: code.spot(node) })
  )
}
