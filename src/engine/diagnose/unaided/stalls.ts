// Streams that were left hanging. This finds which, and the rules of `verify` say why.
import type { Ending } from '../../record/recording'
import { callOf, enclosing, isCall, isFunction, nameIn } from '../code'
import { firstOf, named, type RunRule } from '../diagnosis'
import { callbackNotCalled, neverResumed } from '../rules/endings'
import { readableLeftOpen, writableLeftOpen } from '../rules/ends'
import { pipesOf } from '../rules/flow'
import { readableWithoutRead, waitsInVain } from '../rules/listeners'
import { entryNotRead, isDeadEnd, neverRead } from '../rules/whereabouts'
import { deedAt, madeAt, makingOf, streamName } from '../stages'
import {
  chainFrom,
  isBroken,
  isEndpoint,
  isTheirs,
  nextTo,
  type Stream,
  signsIn,
  streamsIn,
  type UnaidedRule,
  type UnaidedRun,
  usesOf,
} from './run'

/** In a run that was cut off, a stream that has been still for less than this may only be slow. */
const STILL_MS = 150
const CODEC = /^(Gzip|Deflate|DeflateRaw|BrotliCompress|ZstdCompress|Cipheriv)$/

function isListenedFor({ outcome }: UnaidedRun, { id }: Stream, events: RegExp): boolean {
  return outcome.facts.listeners.some(
    ({ stream, event, fired }) => stream === id && !fired && events.test(event),
  )
}

/** Something waits for the end of this stream, or of one after it. */
function isWaitedFor(run: UnaidedRun, stream: Stream): boolean {
  return chainFrom(run, stream, 'onward').some((one) => {
    const isOver = one.readable ? one.ended : one.finished
    if (isOver || one.destroyed || one.origin === 'stdout' || !isTheirs(run, one)) return false
    // A server listens for `close` in case its client leaves.
    const events =
      isEndpoint(one) || one.name === 'IncomingMessage' ? /^(end|finish)$/ : /^(end|finish|close)$/
    return one.isAwaited || isListenedFor(run, one, events)
  })
}

/** This stream, or one after it, keeps some data back until its input ends. */
function holdsBack(run: UnaidedRun, stream: Stream): Stream | undefined {
  return chainFrom(run, stream, 'onward').find(({ name, methods, chunksIn, finished }) => {
    const isPacking = CODEC.test(name) && run.code.calls(/^flush$/).length === 0
    return (isPacking || methods.flush) && chunksIn > 0 && !finished
  })
}

/** Its variable stands somewhere that could read it, which may not have been reached yet. */
function mayBeReadLater(run: UnaidedRun, stream: Stream): boolean {
  if (!makingOf(run, stream)) return true
  return usesOf(run, stream).some((use) => {
    const { parent } = use
    if (parent?.object !== use) {
      const isTarget = isCall(parent) && /^(pipe|pipeline|finished|once)$/.test(nameIn(parent))
      return (
        !isTarget ||
        (parent?.parent?.object === parent && nameIn(parent?.parent) === 'pipe') ||
        (nameIn(parent) === 'pipeline' && parent?.arguments?.[0] === use)
      )
    }
    const event = parent?.parent?.arguments?.[0]?.value
    return /^(on|once)$/.test(nameIn(parent))
      ? event === 'data' || event === 'readable'
      : !/^(write|end|destroy)/.test(nameIn(parent))
  })
}

function isBlocked(run: UnaidedRun, stream: Stream): boolean {
  const { isFull, finished } = stream
  return (
    isDeadEnd(run, stream) &&
    isFull &&
    !finished &&
    (stream.unwritten > 0 || nextTo(run, stream, 'back').some(({ ended }) => !ended))
  )
}

function isHanging(run: UnaidedRun, stream: Stream): boolean {
  const { owes, name } = stream
  const isUntouched = (way: 'onward' | 'back'): boolean =>
    !chainFrom(run, stream, way).some(isBroken)
  if (name === 'ReadEntry')
    return (
      run.atRest &&
      !stream.destroyed &&
      stream.origin !== 'given' &&
      run.outcome.facts.listeners.some(
        ({ event, fired }) => !fired && /^(end|finish|close)$/.test(event),
      )
    )
  if (stream.destroyed || !isTheirs(run, stream)) return false
  if (owes && (stream.lostCallback || (run.atRest && isUntouched('onward')))) return true
  if (!isUntouched('onward') || !isUntouched('back')) return false
  if (run.atRest)
    return isBlocked(run, stream) || isWaitedFor(run, stream) || !!holdsBack(run, stream)
  if (stream.stillFor < STILL_MS || !isDeadEnd(run, stream)) return false
  return name === 'IncomingMessage'
    ? isListenedFor(run, stream, /^end$/) &&
        !run.outcome.facts.listeners.some(({ event }) => event === 'data')
    : isBlocked(run, stream) && !mayBeReadLater(run, stream)
}

/** The run as the rules of `verify` know a stalled one, with only these streams to blame. */
function blaming(run: UnaidedRun, suspects: Stream[]): UnaidedRun {
  const ending: Ending = { kind: 'stalled' }
  return { ...run, outcome: { ...run.outcome, ending }, suspects: new Set(suspects) }
}

/** A stage did its work on a small input, and its results are still inside it. */
const resultsUnread: UnaidedRule = (run) => {
  const stream = streamsIn(run).find(
    (one) =>
      isDeadEnd(run, one) &&
      one.unread > 0 &&
      !isBroken(one) &&
      !one.isAwaited &&
      pipesOf(run).some(({ to, place }) => to === one && place.focus === 'pipe') &&
      !run.outcome.facts.listeners.some(
        ({ stream, event }) => stream === one.id && event !== 'error',
      ),
  )
  return (
    stream &&
    named('never-read', {
      cause: 'nothing-reads',
      values: { stream: streamName(run, stream) },
      place: madeAt(run, stream),
      stage: stream.id,
    })
  )
}

/** A child that fills a pipe waits until there is room in it. */
const childUnread: UnaidedRule = (run) => {
  const [killed] = signsIn(run, 'killed-unread')
  const stream =
    streamsIn(run)[killed?.stream ?? -1] ??
    streamsIn(run).find(
      ({ name, isFull, isRead, destroyed, stillFor }) =>
        /^child\.std(out|err)$/.test(name) && isFull && !isRead && !destroyed && stillFor > 1000,
    )
  const mentions = run.code
    .ofType('MemberExpression')
    .some((node) => `child.${nameIn(node)}` === stream?.name && node.object?.name !== 'process')
  return stream?.place && !stream.library && !mentions
    ? named('never-read', {
        cause: killed ? 'child-timed-out' : 'child-unread',
        values: { stream: stream.name },
        place: madeAt(run, stream),
      })
    : undefined
}

/** Nothing feeds it any more, and nothing has told it so. */
function neverEnded(run: UnaidedRun, hanging: Stream[]): ReturnType<RunRule> {
  const starved = hanging.filter(
    (one) =>
      one.writable &&
      !one.isEnding &&
      !one.at.end &&
      !nextTo(run, one, 'back').some(({ ended, readable }) => readable && !ended),
  )
  return firstOf(starved, (stream) => {
    const values = { stream: streamName(run, stream) }
    const pipe = pipesOf(run).findLast(({ to }) => to === stream)
    const place =
      deedAt(run, stream, 'write') ??
      deedAt(run, stream, 'push') ??
      pipe?.place ??
      madeAt(run, stream)
    const holder = isWaitedFor(run, stream) ? undefined : holdsBack(run, stream)
    if (holder)
      return named('never-ends', {
        cause: 'end-held-back',
        values: { ...values, holder: streamName(run, holder) },
        place,
      })
    return (
      writableLeftOpen(blaming(run, [stream])) ??
      (isEndpoint(stream)
        ? undefined
        : named('never-ends', { cause: 'end-left-out', values, place }))
    )
  })
}

/** A package's archive is given its entries by calls, and has a call of its own for the last step. */
function neverFinalized(run: UnaidedRun, hanging: Stream[]): ReturnType<RunRule> {
  return firstOf(hanging, (stream) => {
    const { library, ended, chunksOut } = stream
    if (!library || ended || chunksOut === 0 || stream.isEnding) return undefined
    const isFed = chainFrom(run, stream, 'back').some(
      (one) => one !== stream && !one.ended && isTheirs(run, one),
    )
    const entry = usesOf(run, stream)
      .flatMap(({ parent }) => callOf(parent) ?? [])
      .findLast((call) => /^(append|entry|file|directory|glob)$/.test(nameIn(call)))
    const isFinalized = run.code.calls(/^finalize$/).length > 0
    if (!entry || isFed || isFinalized || !isWaitedFor(run, stream)) return undefined
    return named('never-ends', {
      cause: 'not-finalized',
      values: { stream: streamName(run, stream) },
      place: run.code.spot(entry),
    })
  })
}

/** The program is its own client, and waits for an answer that its server never ends. */
function responsesOwed(run: UnaidedRun, hanging: Stream[]): Stream[] {
  const isWaiting =
    run.outcome.facts.awaiting ||
    hanging.some(({ name }) => name === 'IncomingMessage') ||
    run.code.calls(/^(text|json|arrayBuffer)$/).length > 0
  return streamsIn(run).filter(
    ({ name, destroyed, at }) => isWaiting && name === 'ServerResponse' && !destroyed && at.write,
  )
}

export const stalled: UnaidedRule = (run) => {
  const hanging = streamsIn(run).filter((stream) => isHanging(run, stream))
  const seen = blaming(run, hanging)
  const isWaiting = hanging.length > 0
  if (!run.atRest) return neverRead(seen) ?? callbackNotCalled(seen) ?? childUnread(run)
  return (
    waitsInVain(seen) ??
    (isWaiting ? readableWithoutRead(seen) : undefined) ??
    neverRead(seen) ??
    entryNotRead(seen) ??
    callbackNotCalled(seen) ??
    neverResumed(
      blaming(
        run,
        hanging.filter(({ origin }) => origin !== 'stdin'),
      ),
    ) ??
    readableLeftOpen(seen) ??
    neverEnded(run, [...hanging, ...responsesOwed(run, hanging)]) ??
    neverFinalized(run, hanging) ??
    resultsUnread(run) ??
    childUnread(run)
  )
}

/** For when no stream shows why. */
export const unsettledAwait: UnaidedRule = (run) => {
  const { code, outcome } = run
  if (!outcome.facts.awaiting) return undefined
  const waits = code.nodes.filter(
    (node) => (node.type === 'AwaitExpression' || node.await) && !enclosing(node, isFunction),
  )
  const unfired = outcome.facts.listeners.filter(({ fired, event }) => !fired && event !== 'error')
  const holdsListener = ({ file, loc }: (typeof waits)[number]): boolean =>
    unfired.some(
      ({ place }) =>
        place.file === file && loc.start.line <= place.line && place.line <= loc.end.line,
    )
  const ownPromises = waits.filter(
    (node) =>
      nameIn(node.argument) === 'Promise' &&
      !/setTimeout|setImmediate|listen/.test(code.text(node)),
  )
  const wait =
    waits.findLast(holdsListener) ?? [waits, ownPromises].find(({ length }) => length === 1)?.[0]
  return named('never-ends', {
    cause: 'await-never-ends',
    place: wait && { file: wait.file, line: wait.loc.start.line, focus: 'await' },
  })
}

/** A loop that tests a variable and runs nothing that could change it. */
export const busyWait: UnaidedRule = ({ code, outcome }) => {
  if (outcome.ending.kind !== 'loop') return undefined
  const [loop, another] = code
    .ofType(/^(While|DoWhile|For)Statement$/)
    .filter(
      (node) =>
        code.ofType(
          /^((Call|New|Assignment|Update|Await|Yield)Expression|(Break|Return|Throw)Statement)$/,
          node,
        ).length === 0,
    )
  return loop && !another
    ? named('never-exits', {
        cause: 'endless-loop',
        place: { file: loop.file, line: loop.loc.start.line },
      })
    : undefined
}
