// Mistakes with which a program runs to its end. Healthy programs show the same events, so each
// rule needs the code to agree as well.
import type { StreamFacts } from '../../record/recording'
import { bindingOf, changesOf, resolved } from '../bindings'
import { type Code, callOf, enclosing, isFunction, type Node, nameIn } from '../code'
import { firstOf, named } from '../diagnosis'
import { pipesOf } from '../rules/flow'
import { emitterName, listenerAt } from '../rules/listeners'
import { streamName } from '../stages'
import { isEndpoint, type UnaidedRule, type UnaidedRun, usesOf } from './run'

/** The other end has left, or the program has called the work off. */
const DEPARTURE = /^(ERR_STREAM_PREMATURE_CLOSE|ABORT_ERR|EPIPE|EOF|ECONNRESET)$/
const ASKS_OUTCOME = /\b(arguments|errored|writableFinished|readableEnded|aborted|complete)\b/
/** Node itself warns of a leak beyond this many. */
const MOST_COPIES = 10

function isUsedIn(code: Code, parameter: Node, within: Node): boolean {
  return code
    .ofType('Identifier', within)
    .some((use) => use !== parameter && bindingOf(code, use)?.name === parameter)
}

function branches(code: Code, within: Node): boolean {
  return code.ofType(/^((If|Switch|Try)Statement|ConditionalExpression)$/, within).length > 0
}

/** It reads a variable in which other code may have noted how things went. */
function readsFlag(code: Code, within: Node): boolean {
  return code.ofType('Identifier', within).some((use) => {
    const binding = bindingOf(code, use)
    return !!binding && changesOf(code, binding).some(({ operator }) => operator === '=')
  })
}

/** An empty function says that the outcome does not matter. This one goes on as if all were well. */
function goesOnBlindly(code: Code, callback: Node): boolean {
  const [error] = callback.params ?? []
  const isLookedAt = error && (error.type !== 'Identifier' || isUsedIn(code, error, callback))
  const acts = code.ofType(/^(Call|Assignment|Update)Expression$/, callback).length > 0
  const mayKnow =
    branches(code, callback) || readsFlag(code, callback) || ASKS_OUTCOME.test(code.text(callback))
  return isFunction(callback) && acts && !isLookedAt && !mayKnow
}

/** The stream that failed first, unless the program brought that about or heard of it otherwise. */
function unheardFailure(run: UnaidedRun, stages: StreamFacts[]): StreamFacts | undefined {
  const isHeard = run.outcome.facts.listeners.some(
    ({ stream, event }) => event === 'error' && stages.some(({ id }) => id === stream),
  )
  const isAwaited = stages
    .flatMap((stage) => usesOf(run, stage))
    .some(({ parent }) => /^(finished|once)$/.test(nameIn(parent?.callee)))
  const [first] = stages
    .filter(({ error }) => error)
    .sort((one, other) => (one.failedAt ?? 0) - (other.failedAt ?? 0))
  const { code = '', name, isDirect } = first?.error ?? {}
  const isMeant = (isDirect && name === 'Error') || stages.some(({ at }) => at.destroy)
  return isHeard || isAwaited || isMeant || DEPARTURE.test(code) ? undefined : first
}

export const errorIgnored: UnaidedRule = (run) => {
  const { code, outcome } = run
  if (outcome.ending.kind === 'exit' && outcome.ending.code !== 0) return undefined
  return firstOf(code.calls(/^pipeline$/), (call) => {
    const last = call.arguments?.at(-1)
    if (!last || !goesOnBlindly(code, resolved(code, last))) return undefined
    const place = code.spot(call)
    const pipes = pipesOf(run).filter(
      (pipe) => pipe.place.file === place.file && pipe.place.line === place.line,
    )
    // Whoever reads the last stream, or is at its other end, learns of the failure from that.
    const sink = pipes.at(-1)?.to
    if (!sink || (sink.origin !== 'stdout' && (sink.readable || isEndpoint(sink)))) return undefined
    const failed = unheardFailure(
      run,
      pipes.flatMap(({ from, to }) => [from, to]),
    )
    return (
      failed &&
      named('error-swallowed', {
        cause: 'pipeline-error-ignored',
        values: { stream: streamName(run, failed), error: failed.error?.message ?? '' },
        place,
        stage: failed.id,
      })
    )
  })
}

/** Many subscribers rightly listen from one line, but a promise has no use for a second event. */
export const listenerLeftOn: UnaidedRule = (run) => {
  const { code, outcome } = run
  return firstOf(outcome.facts.listeners, (listener) => {
    const { event, copies, fired } = listener
    if (copies <= MOST_COPIES || !fired || !/^(data|line|readable|drain)$/.test(event))
      return undefined
    const place = listenerAt(run, listener)
    const isRemoved = code.calls(/^(off|remove\w*Listeners?)$/).some((call) => {
      const name = call.arguments?.[0]?.value
      return name === event || typeof name !== 'string'
    })
    const settlesPromise = code.calls(/^(on|addListener)$/).some((call) => {
      const [name, handler] = call.arguments ?? []
      const promise = enclosing(call, (outer) => outer.callee?.name === 'Promise')
      const resolve = promise?.arguments?.[0]?.params?.[0]
      const isThisOne =
        name?.value === event && name.file === place.file && name.loc.start.line === place.line
      if (!isThisOne || !resolve || !handler) return false
      // One that picks out its own event does no harm by staying.
      const body = resolved(code, handler)
      return isUsedIn(code, resolve, body) && !branches(code, body)
    })
    if (isRemoved || !settlesPromise) return undefined
    const values = { event, count: copies, stream: emitterName(run, listener) }
    return named('listener-repeated', { cause: 'listener-left-on', values, place })
  })
}

/** The `pipe` that is called on it, past any `on`. */
function pipeFrom(node: Node): Node | undefined {
  const call = node.parent?.object === node ? callOf(node.parent) : undefined
  if (call && /^(on|once)$/.test(nameIn(call))) return pipeFrom(call)
  return nameIn(call) === 'pipe' ? call : undefined
}

/** `a.pipe(b)` was taken for the whole chain: data went into `b`, and no code can write to `a`. */
export const tailTakenForChain: UnaidedRule = (run) => {
  const pipes = pipesOf(run)
  return firstOf(pipes, ({ from, place, values }) => {
    const isIdle = from.writable && !isEndpoint(from) && from.chunksIn + from.chunksOut === 0
    if (!isIdle || from.finished || from.methods.read || pipes.some(({ to }) => to === from))
      return undefined
    const isListenedTo = ({ parent }: Node): boolean =>
      /^(on|once)$/.test(nameIn(parent)) && callOf(parent)?.parent?.type === 'ExpressionStatement'
    const [use, another] = usesOf(run, from).filter((one) => !isListenedTo(one))
    let tail = use && !another ? pipeFrom(use) : undefined
    while (tail && pipeFrom(tail)) tail = pipeFrom(tail)
    if (!tail || /^(ExpressionStatement|MemberExpression)$/.test(tail.parent?.type ?? ''))
      return undefined
    const onward = new Set([from])
    for (const one of onward) for (const pipe of pipes) if (pipe.from === one) onward.add(pipe.to)
    const isEnteredLate = [...onward].some((one) => one.chunksIn > 0 && one.origin === 'made')
    return isEnteredLate
      ? named('wrong-direction', { cause: 'tail-for-chain', values, place, stage: from.id })
      : undefined
  })
}
