// Data that was lost or damaged in a run that gave no sign of it.
import { callOf, type Node, nameIn, type Spot } from '../code'
import { firstOf, named } from '../diagnosis'
import { pipesOf } from '../rules/flow'
import { listenerAt } from '../rules/listeners'
import { streamName } from '../stages'
import {
  chainFrom,
  isBroken,
  isEndpoint,
  isTheirs,
  lostItsReader,
  type Stream,
  signsIn,
  streamsIn,
  type UnaidedRule,
  type UnaidedRun,
} from './run'

/** Data was on its way to this destination, and the program had not chosen to leave it. */
function isOwedData(run: UnaidedRun, sink: Stream): boolean {
  const isSink = sink.writable && (!sink.readable || isEndpoint(sink)) && sink.origin !== 'stdin'
  if (!isSink || sink.finished || !(sink.origin === 'stdout' || isTheirs(run, sink))) return false
  const chain = chainFrom(run, sink, 'back')
  if (chain.some(isBroken)) return false
  const head = chain.at(-1) as Stream
  const isPiped = pipesOf(run).some(({ to }) => to === sink)
  const isInTransit = chain.some((one) => one !== sink && !one.ended)
  const isCopy = head.path && sink.path
  const isDue = sink.chunksIn === 0 && head.origin === 'made' && !isEndpoint(head)
  return (
    sink.unwritten > 0 ||
    (isPiped && isInTransit && !!(isCopy || isDue || head.ended || head.isEnding))
  )
}

export const exitedEarly: UnaidedRule = (run) => {
  const { notes, ending } = run.outcome
  const call = notes.find((note) => note.kind === 'calls-exit')
  const claimsSuccess = ending.kind === 'exit' && ending.code === 0
  if (!call?.place || !claimsSuccess || run.wasInterrupted || lostItsReader(run)) return undefined
  const sink = streamsIn(run).find((one) => isOwedData(run, one))
  return (
    sink &&
    named('early-exit', {
      cause: 'exit-before-finish',
      values: { stream: streamName(run, sink) },
      place: run.code.spotOn(call.place, /^exit$/),
      stage: sink.id,
    })
  )
}

const TOO_SOON = {
  said: 'said-before-finish',
  answered: 'answered-before-finish',
  read: 'read-before-finish',
}

/** Where a promise is resolved by the `end` of a stream that comes before `sink`. */
function resolvedByEnd(run: UnaidedRun, sink: Stream): Spot | undefined {
  const { code, outcome } = run
  const before = chainFrom(run, sink, 'back').filter((one) => one !== sink)
  const resolvers = code.calls(/^Promise$/).map((call) => call.arguments?.[0]?.params?.[0]?.name)
  const listener = outcome.facts.listeners.find(
    ({ event, fired, stream, place }) =>
      event === 'end' &&
      fired &&
      before.some(({ id }) => id === stream) &&
      code
        .ofType('Identifier')
        .some(
          ({ name, file, loc }) =>
            file === place.file && loc.start.line === place.line && resolvers.includes(name),
        ),
  )
  return listener && listenerAt(run, listener)
}

export const doneTooSoon: UnaidedRule = (run) => {
  const signs = signsIn(run, 'too-soon')
  const sign = signs.find(({ how }) => how === 'read') ?? signs[0]
  const stream = streamsIn(run)[sign?.stream ?? -1]
  if (!sign || !stream || run.wasInterrupted || !isTheirs(run, stream)) return undefined
  const resolved = resolvedByEnd(run, stream)
  if (resolved)
    return named('resolves-too-early', {
      cause: 'resolved-by-end',
      values: { stream: streamName(run, stream), line: String(sign.place.line) },
      place: resolved,
      stage: stream.id,
    })
  return named('resolves-too-early', {
    cause: TOO_SOON[sign.how],
    values: { stream: streamName(run, stream) },
    place: run.code.spotOn(
      sign.place,
      /^(log|info|error|end|readFile|createReadStream|copyFile|stat)/,
    ),
    stage: stream.id,
  })
}

/** The text is only searched, cut short for show, or has its lines counted. */
function isOnlyGlancedAt(decoding: Node | undefined): boolean {
  const used = decoding?.parent?.object === decoding ? decoding?.parent : undefined
  const call = callOf(used)
  if (/^(includes|startsWith|endsWith)$/.test(nameIn(used))) return true
  if (/^(slice|substring)$/.test(nameIn(used)))
    return call?.arguments?.[0]?.value === 0 && typeof call.arguments[1]?.value === 'number'
  const result = call?.parent?.type === 'LogicalExpression' ? call.parent : call
  return /^(split|match)$/.test(nameIn(used)) && nameIn(result?.parent) === 'length'
}

export const characterCut: UnaidedRule = (run) =>
  firstOf(signsIn(run, 'cut-character'), ({ place, column, character }) => {
    const call = run.code.callAt(place, column)
    if (isOnlyGlancedAt(call)) return undefined
    const spot = call && run.code.spot(call)
    return named('split-character', {
      cause: 'character-cut',
      values: { character },
      place: spot?.line === place.line ? spot : place,
    })
  })
