// Listeners that never fire, fire too often or lose their object.
import type { ListenerFacts, StreamFacts } from '../../record/recording'
import { type Node, nameIn, type Spot } from '../code'
import { firstOf, isUnfinished, named, type Run, type RunRule } from '../diagnosis'
import { handlerOf, streamName, streamsOf } from '../stages'
import { pipesOf } from './flow'
import { nearName } from './names'

const COMMON = ['error', 'close']
const READING = ['data', 'end', 'readable', 'pause', 'resume']
const WRITING = ['finish', 'drain', 'pipe', 'unpipe']
const KNOWN = [...READING, ...WRITING, 'open', 'ready', 'timeout', 'aborted']
/** For emitters that are often taken for readable streams: the event that brings their data. */
const BRINGS_DATA: Record<string, string> = {
  ClientRequest: 'response',
  WebSocket: 'message',
  Interface: 'line',
  Server: 'request',
  Parser: 'entry',
}

/** These trials come after a run in which the same listeners were enough. One of the laws has no data. */
const passedPlainly = ({ check }: { check?: string }): boolean =>
  check === 'cuts' || check === 'laws'

export function listenerAt(
  { code }: Run,
  { place, event }: Pick<ListenerFacts, 'place' | 'event'>,
): Spot {
  const name = code
    .ofType('Literal')
    .find(
      (node) =>
        node.value === event && node.file === place.file && node.loc.start.line === place.line,
    )
  return name ? code.spot(name) : place
}

export function emitterName(evidence: Run, { stream, emitter }: ListenerFacts): string {
  const facts = streamsOf(evidence)[stream ?? -1]
  return facts ? streamName(evidence, facts) : emitter
}

export const listenerRepeated: RunRule = (evidence) => {
  if (evidence.check === 'errors') return undefined
  const pipes = pipesOf(evidence).filter(({ during }) => during !== undefined)
  const perChunk = pipes.filter(({ from, during }) => from.id === during)
  // One pipe in a run of many chunks was made once, by a listener that then took itself off.
  const pipe = perChunk.find(({ from }) => perChunk.length > 1 || from.chunksOut === 1)
  if (pipe)
    return named('listener-repeated', {
      cause: 'pipe-repeated',
      values: pipe.values,
      place: pipe.place,
    })
  const looker = evidence.outcome.facts.listeners.find(({ event }) => event === 'readable')
  const isLeftOn = evidence.code.calls(/^(off|once|remove\w*Listeners?)$/).length === 0
  const fromLooked = pipesOf(evidence).filter(({ from }) => from.id === looker?.stream)
  if (looker && isLeftOn && fromLooked.length > 1)
    return named('listener-repeated', {
      cause: 'readable-left-on',
      place: listenerAt(evidence, looker),
    })
  const listener = evidence.outcome.facts.listeners.find(
    ({ event, copies }) =>
      copies > 1 && /^(data|end|finish|readable|line|message|entry)$/.test(event),
  )
  if (!listener) return undefined
  const values = {
    event: listener.event,
    count: listener.copies,
    stream: emitterName(evidence, listener),
  }
  return named('listener-repeated', { values, place: listenerAt(evidence, listener) })
}

/** The id, the cause, and the event that was probably meant. */
type Misfit = [id: string, cause?: string, near?: string]

const never = (cause: string, near?: string): Misfit => ['event-never-fires', cause, near]

function misfitOnEmitter({ event, emitter, emitted }: ListenerFacts): Misfit | undefined {
  if (event !== 'data' && (event !== 'end' || emitter === 'Parser')) {
    const near = nearName(event, emitted)
    return near ? never('event-near', near) : undefined
  }
  if (emitter === 'ClientRequest') return never('data-on-request', 'response')
  if (emitter === 'ChildProcess') return never('data-on-child')
  if (emitter === 'process') return never('data-on-process')
  const brings = BRINGS_DATA[emitter]
  return brings ? never('event-near', event === 'end' ? 'close' : brings) : undefined
}

function misfitOnStream(stream: StreamFacts, event: string): Misfit | undefined {
  const { origin, name, library = '' } = stream
  const canRead = stream.readable && origin !== 'stdout' && name !== 'child.stdin'
  const canWrite = stream.writable && origin !== 'stdin' && !/^child\.std(out|err)/.test(name)
  if (!canWrite && event === 'finish') return never('finish-on-readable', 'end')
  if (!canWrite && event === 'drain') return never('drain-on-readable')
  if (!canRead && event === 'end') return ['end-on-writable', undefined, 'finish']
  if (!canRead && READING.includes(event)) return never('data-on-writable')
  if (KNOWN.includes(event)) return undefined
  const possible = [...COMMON, ...(canRead ? READING : []), ...(canWrite ? WRITING : [])]
  const meansOver = /^(done|finished|ended|complete)/.test(event)
  const near = nearName(event, possible) ?? (meansOver && (canRead ? 'end' : 'finish'))
  if (near) return never('event-near', near)
  // Other packages' streams, and sockets, have events of their own.
  const isPlain = /^(|through2|split2|concat-stream)$/.test(library) && name !== 'Socket'
  return isPlain ? never('event-unknown') : undefined
}

/** A listener for an event that this kind of emitter does not have. */
export const noSuchEvent: RunRule = (evidence) => {
  if (passedPlainly(evidence) || evidence.outcome.crash) return undefined
  const { listeners } = evidence.outcome.facts
  const own = evidence.code.calls(/^emit$/).map((call) => call.arguments?.[0]?.value)
  return firstOf(listeners, (listener) => {
    const { event, emitter, fired } = listener
    const stream = streamsOf(evidence)[listener.stream ?? -1]
    if (fired || COMMON.includes(event) || own.includes(event) || stream?.isClassic)
      return undefined
    const [id, cause, near = ''] =
      (stream && !BRINGS_DATA[emitter]
        ? misfitOnStream(stream, event)
        : misfitOnEmitter(listener)) ?? []
    // Beside a listener for the right event, it is only a spare.
    const isSpare = listeners.some(
      (other) =>
        other.emitter === emitter && other.stream === listener.stream && other.event === near,
    )
    const values = { event, near, stream: emitterName(evidence, listener) }
    return id && !isSpare
      ? named(id, { cause, values, place: listenerAt(evidence, listener) })
      : undefined
  })
}

/** The run halted while the solution was waiting for an event that is real, and will not come. */
export const waitsInVain: RunRule = (evidence) => {
  if (!isUnfinished(evidence)) return undefined
  const waiting = evidence.outcome.facts.listeners.filter(({ fired }) => !fired)
  return firstOf(waiting, (listener) => {
    const { event, missed } = listener
    const stream = streamsOf(evidence)[listener.stream ?? -1]
    const values = { event, stream: emitterName(evidence, listener) }
    const place = listenerAt(evidence, listener)
    if (missed && /^(end|finish|close|open)$/.test(event))
      return named('event-never-fires', { cause: 'event-missed', values, place })
    const { start, end } = (stream?.owes && handlerOf(evidence, stream)?.loc) || {}
    const isInside = start && end && start.line <= place.line && place.line <= end.line
    if (event === 'drain' && isInside)
      return named('event-never-fires', { cause: 'own-drain', values, place })
    const isAwaited = evidence.code
      .calls(/^once$/)
      .some((call) => call.loc.start.line === place.line)
    if (event === 'drain' && stream && !stream.owesDrain && isAwaited)
      return named('event-never-fires', { cause: 'drain-unasked', values, place })
    const isWrittenOut =
      stream?.finished &&
      (stream.readable || !evidence.suspects) &&
      !stream.ended &&
      stream.chunksOut + stream.unread === 0
    return event === 'end' && isWrittenOut
      ? named('end-on-writable', { cause: 'end-before-output', values, place })
      : undefined
  })
}

/** `sink.on('drain', source.resume)` calls `resume` on the sink. */
export const unboundMethod: RunRule = ({ code, check }) => {
  if (check === 'cuts') return undefined
  return firstOf(code.calls(/^(on|once|addListener)$/), (call) => {
    const listener = call.arguments?.[1] as Node | undefined
    const isMethod =
      listener?.object && /^(resume|pause|end|write|push|destroy)$/.test(nameIn(listener))
    if (!listener?.object || !isMethod || !call.callee?.object) return undefined
    const [owner, emitter] = [code.quote(listener.object), code.quote(call.callee.object)]
    const values = { code: code.quote(listener), owner, emitter }
    return owner === emitter
      ? undefined
      : named('arrow-this', { cause: 'unbound-method', values, place: code.spot(listener) })
  })
}

/** A `readable` listener stops the flow, for `data` listeners and pipes too, until something reads. */
export const readableWithoutRead: RunRule = (evidence) => {
  const listener = evidence.outcome.facts.listeners.find(({ event }) => event === 'readable')
  if (!listener || !isUnfinished(evidence) || evidence.code.calls(/^read$/).length > 0)
    return undefined
  const values = { stream: emitterName(evidence, listener) }
  return named('never-read', {
    cause: 'readable-without-read',
    values,
    place: listenerAt(evidence, listener),
  })
}
