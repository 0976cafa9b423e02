// Whose code is running when a stream is written to or read. Mostly that is the stream whose method
// or event has not returned yet. After an `await` or a timer, the stack has to tell.

import { longRun } from '../observe'
import { type Frame, frames, isLearners, type Span, spanOf } from '../stack'
import type { Tie } from '../wiring'
import type { Loose } from '../wrap'
import { hold, latest, latestChunk, recent, type Station, tie } from './stations'

/** Finding a caller takes time: so many are always looked for, and so many at most. */
const FIRST_LOOKS = 4
const MOST_LOOKS = 200

/** What is running, and the tie that a write from there proves. `pull` means that it is being read. */
export const now = {
  station: undefined as Station | undefined,
  doing: 'code' as Tie,
  /** Some streams are no longer followed, so one of those may be running inside `station`. */
  hasGaps: false,
}

export function runAs(
  station: Station | undefined,
  doing: Tie,
  method: Loose,
  self: unknown,
  args: ArrayLike<unknown>,
): Loose {
  const outer = now.station
  const wasDoing = now.doing
  now.station = station
  now.doing = doing
  try {
    return method.apply(self, args)
  } finally {
    now.station = outer
    now.doing = wasDoing
  }
}

const spans = new WeakMap<object, Span | undefined>()

function contains(method: Loose, { file, line, column }: Frame): boolean {
  if (!spans.has(method)) spans.set(method, spanOf(method))
  const span = spans.get(method)
  if (span?.file !== file) return false
  // The wrapper of a CommonJS file moves the columns of its first line.
  const from = ([atLine, atColumn]: Span['start']): number =>
    line - atLine || (line === 1 ? 0 : column - atColumn)
  return from(span.start) >= 0 && from(span.end) <= 0
}

/** The newest station, of those still at work, in whose function this line stands. */
function ownerOf(frame: Frame): Station | undefined {
  const owners = recent.filter(({ work }) => work.some((method) => contains(method, frame)))
  return owners.findLast(({ facts }) => !facts.ended && !facts.finished) ?? owners.at(-1)
}

/** What the nearest loop above this line, in the same function, reads. */
function loopAround({ file, name, line }: Frame): Station | undefined {
  const lineOf = ({ reader }: Station): number =>
    reader?.file === file && reader.name === name && reader.line <= line ? reader.line : 0
  return recent
    .filter((station) => station.gaveAt > 0 && lineOf(station) > 0)
    .sort((one, other) => lineOf(one) - lineOf(other) || one.gaveAt - other.gaveAt)
    .at(-1)
}

/** Whether it does something of the learner's with its chunks, as a file or a socket does not. */
export function runsOwnCode({ facts, work }: Station): boolean {
  return work.some(spanOf) || ('library' in facts && facts.library !== undefined)
}

/** Of those whose chunks go nowhere else: one that is busy with a chunk, or the last to give one. */
function likeliest(target: Station): Station | undefined {
  const loose = recent.filter((one) => one !== target && !one.hasOutlet && !one.wiring.isPlumbing)
  return (
    loose.findLast((one) => one.subject._writableState?.length > 0 && runsOwnCode(one)) ??
    loose
      .filter(({ gaveAt }) => gaveAt > 0)
      .sort((one, other) => other.gaveAt - one.gaveAt)
      .at(0)
  )
}

/** The learner's lines that are running, unless a stream of Node's or a package has taken over. */
function learnersCalls(): Frame[] {
  const stack = frames().filter(({ file }) => !file.startsWith('node:internal/console'))
  return isLearners(stack[0]) ? stack.filter(isLearners) : []
}

function lookForFeeder(target: Station, how: 'code' | 'push', chunk?: unknown): void {
  if (target.looks >= (target.lookedAfter === latest ? FIRST_LOOKS : MOST_LOOKS)) return
  target.looks++
  target.lookedAfter = latest
  const calls = learnersCalls()
  const feeder = calls.map((frame) => ownerOf(frame) ?? loopAround(frame)).find(Boolean)
  if (feeder || how === 'push') tie(feeder, target, how)
  else if (calls.length > 0) tie(likeliest(target), target, 'guess')
  // Something like `pipeline`, from a package, hands on what a generator has just given.
  else if (latest?.wiring.kind === 'generator' && chunk === latestChunk) tie(latest, target, 'pipe')
}

/** When a stream's calls go unseen, what it does seems to be the work of the one before it. */
function isUnseen(feeder: Station | undefined): boolean {
  return !!feeder && feeder !== now.station && !feeder.facts.ended && longRun.lean.has(feeder.facts)
}

export function noteWrite(target: Station, chunk: unknown): void {
  if (isUnseen(target.writer)) return
  const { station, doing } = now
  if (!station || (now.hasGaps && doing !== 'guess')) lookForFeeder(target, 'code', chunk)
  else if (station !== target.writer) {
    if (doing !== 'guess') target.writer = station
    tie(station, target, doing === 'pull' ? 'code' : doing)
  }
}

export function notePush(target: Station): void {
  if (isUnseen(target.filler) || isUnseen(target)) return
  const { station, doing } = now
  if (!station || now.hasGaps) lookForFeeder(target, 'push')
  else if (doing === 'guess') tie(station, target, doing)
  else if (station !== target && station !== target.filler) {
    target.filler = station
    tie(station, target, 'push')
  }
}

/** A chunk has been taken from `source`, perhaps by a stream that is being read itself. */
export function noteRead(source: Station): void {
  const { station, doing } = now
  if (doing !== 'pull' || !station || station === source || station.filler === source) return
  station.filler = source
  tie(source, station, 'pull')
}

/** Something begins to iterate over `source`, or takes its reader. */
export function noteReader(source: Station): void {
  const calls = learnersCalls()
  if (calls.length > 0) hold(source)
  const owner = calls.map(ownerOf).find((station) => station && station !== source)
  if (now.station && now.doing === 'pull') noteRead(source)
  else if (owner) tie(source, owner, owner.wiring.kind ? 'pull' : 'push')
  else source.reader ??= calls[0]
}
