// Catches a program that takes its work for done while a stream still has some of it to write.
import fs from 'node:fs'
import { resolve } from 'node:path'
import type { Sign } from '../recording'
import { directCaller } from '../stack'
import { kept, type Observed } from '../streams'
import { wrap } from '../wrap'
import { lateStreams } from './folding'
import { hiddenIn } from './hidden'
import { headOf } from './joints'

type Claim = Extract<Sign, { kind: 'too-soon' }>

const SAYS_DONE =
  /\b(done|finished|completed?|saved|wrote|written|exported|copied|success\w*|listo|terminad[oa]|completad[oa])\b|完成/i
/** It is only the input that is said to be over. */
const OF_INPUT = /\b(read|reading|pars\w+|queued|start\w*|wait\w*|flushing|closing|not)\b/i
const MOST_CLAIMS = 20

const claims = new Map<Observed, Claim>()
/** Those that the program turned out to wait for after all. */
const waitedFor = new WeakSet<Observed>()

/** A pipe adds one listener for each event, and `finished` or the program adds the rest. */
function isWaitedFor(one: Observed): boolean {
  const { stream } = one
  const pipes = headOf(one) === one ? 0 : 1
  const callbacks = hiddenIn(stream._writableState, /^kOnFinished/).some((list) => list?.length > 0)
  return callbacks || ['finish', 'close'].some((event) => stream.listenerCount(event) > pipes)
}

function isSink({ stream, facts }: Observed): boolean {
  return facts.origin === 'made' && !!stream._writableState && !stream._readableState
}

const sinksDone = (): number =>
  kept.filter((one) => isSink(one) && one.stream.writableEnded && !one.stream.writableLength).length
const doneBefore = new WeakMap<Observed, number>()

export function noteFirstWrite(one: Observed): void {
  if (isSink(one) && !one.facts.isLate) doneBefore.set(one, sinksDone())
}

/** If another has finished while it was at work, "done" may well be said of that one. */
function isOnlyWork(one: Observed): boolean {
  return !one.facts.isLate && (doneBefore.get(one) ?? sinksDone()) === sinksDone()
}

/** All its data has been handed over, and some of that is not written yet. */
function isFinishing(one: Observed): boolean {
  const { stream, facts } = one
  if (!isSink(one) || facts.finished || stream.destroyed) return false
  const head = headOf(one)
  if (stream.writableEnded) return stream.writableLength > 0
  const isFed = head !== one && stream.listenerCount('unpipe') > 0
  return isFed && (head.facts.ended || !!head.stream.writableEnded)
}

function claim(how: Claim['how'], isAbout: (one: Observed) => boolean): void {
  if (claims.size >= MOST_CLAIMS) return
  const one = [...kept, ...lateStreams()].find(
    (other) =>
      isFinishing(other) &&
      !claims.has(other) &&
      isAbout(other) &&
      (how === 'read' || !isWaitedFor(other)),
  )
  const place = one && directCaller()
  if (!one || !place) return
  claims.set(one, { kind: 'too-soon', place, how, stream: one.facts.id })
  if (how !== 'read')
    wrap(one.stream, 'emit', (emit, args) => {
      if (args[0] === 'prefinish' && isWaitedFor(one)) waitedFor.add(one)
      return emit(...args)
    })
}

export function claimsTooSoon(): Claim[] {
  return [...claims].flatMap(([one, made]) => (waitedFor.has(one) ? [] : made))
}

export function watchResponse({ stream }: Observed): void {
  wrap(stream, 'end', (end, args) => {
    if (stream.req?.complete && stream.statusCode < 300 && stream.req.readableDidRead)
      claim('answered', (sink) => headOf(sink).stream === stream.req)
    return end(...args)
  })
}

export function watchClaims(): void {
  for (const method of ['log', 'info', 'error']) {
    wrap(console, method, (print, args) => {
      const [text] = args
      const isDone = typeof text === 'string' && text.length < 200 && SAYS_DONE.test(text)
      if (isDone && !OF_INPUT.test(text)) claim('said', isOnlyWork)
      return print(...args)
    })
  }
  const watch = (owner: object, name: string): void =>
    wrap(owner, name, (read, args) => {
      const isThatFile = ({ stream: { path } }: Observed): boolean =>
        typeof path === 'string' && resolve(path) === resolve(args[0])
      // Its size may be asked for only to show progress.
      const isAbout = (one: Observed): boolean =>
        isThatFile(one) && !(name.startsWith('stat') && isWaitedFor(one))
      if (typeof args[0] === 'string') claim('read', isAbout)
      return read(...args)
    })
  for (const name of ['readFileSync', 'createReadStream', 'copyFileSync', 'statSync'])
    watch(fs, name)
  for (const name of ['readFile', 'copyFile', 'stat']) {
    watch(fs, name)
    watch(fs.promises, name)
  }
}
