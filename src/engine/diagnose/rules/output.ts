// Mistakes that show in the output.

import type { StdoutWrite } from '../../record/recording'
import { enclosing, isCall, isFunction, nameIn } from '../code'
import { isCutShort, named, type Rule } from '../diagnosis'
import { endedCleanly } from '../legacy'
import { methodNamed } from '../stages'
import { decodingSpot } from './decoding'

const siteOf = ({ place }: StdoutWrite): string => (place ? `${place.file}:${place.line}` : '')

/** The output would be right without what one line, or every `console` call, printed. */
export const debugOutput: Rule = ({ exercise, outcome: { output, facts }, matches, code }) => {
  if (exercise.kind !== 'program' || matches(output)) return undefined
  let offset = 0
  const writes = facts.stdoutWrites.map((write) => {
    offset += write.bytes
    return { ...write, text: output.subarray(offset - write.bytes, offset) }
  })
  const sites = [...new Set(writes.map(siteOf))]
  const suspects: Array<(write: StdoutWrite) => boolean> = [
    ...sites
      .filter(Boolean)
      .map((site) => (write: StdoutWrite) => write.byConsole && siteOf(write) === site),
    (write) => write.byConsole,
    ...sites.map((site) => (write: StdoutWrite) => siteOf(write) !== site),
  ]
  for (const isStray of suspects) {
    const stray = writes
      .filter(isStray)
      .find(({ text, place }) => place && text.toString().trim() !== '')
    const kept = writes.filter((write) => !isStray(write)).map(({ text }) => text)
    if (stray && matches(Buffer.concat([...kept, output.subarray(offset)])))
      return named('debug-output', {
        place: stray.place && code.spotOn(stray.place, /^(log|info|write)$/),
      })
  }
  return undefined
}

export const newlines: Rule = ({ symptom, expected, outcome: { output } }) => {
  // A module's strings are printed as JSON, where a line ending is spelled \n or \r.
  const flat = (bytes: Buffer): string => bytes.toString().replace(/[\r\n]|\\[rn]/g, '')
  const count = (bytes: Buffer): number => bytes.length - Buffer.byteLength(flat(bytes))
  const runsOn =
    count(output) === 0 &&
    output.length > expected.indexOf('\n') &&
    flat(expected).startsWith(flat(output))
  if (symptom.kind !== 'differs' || output.length === 0) return undefined
  // A carriage return in the middle of a line is no line ending.
  const strays = (bytes: Buffer): number => bytes.toString().split(/(?:\r|\\r)[a-z]/i).length
  if (strays(expected) > strays(output)) return undefined
  if (flat(expected) !== flat(output))
    return runsOn && count(expected) > 1
      ? named('newlines', { cause: 'no-newlines-and-short' })
      : undefined
  return named('newlines', {
    cause: count(output) > count(expected) ? 'extra-newlines' : undefined,
  })
}

export const splitCharacter: Rule = (evidence) => {
  const { check, expected, symptom } = evidence
  const { output, crash } = evidence.outcome
  const garbled = output.includes('\uFFFD') && !expected.includes('\uFFFD')
  const refused = crash?.code === 'ERR_ENCODING_INVALID_ENCODED_DATA'
  // The laws print bytes that are no text as hex.
  if (garbled && symptom.kind === 'differs' && /^[\da-f]{64}/.test(symptom.difference.expected))
    return named('bytes-as-text', { place: decodingSpot(evidence) })
  return check !== 'output' && (garbled || refused) ? named('split-character') : undefined
}

/** The same bytes passed the `output` check, so only the cuts can be the cause. */
export const chunkBoundaries: Rule = ({ check, symptom }) =>
  check === 'cuts' && symptom.kind !== 'fault' ? named('chunk-boundaries') : undefined

export const missingFlush: Rule = (evidence) => {
  const { exercise, expected, outcome } = evidence
  if (
    !exercise.needsFlush ||
    !endedCleanly(outcome) ||
    outcome.output.length === 0 ||
    !isCutShort(evidence)
  )
    return undefined
  const missing = expected.subarray(outcome.output.length).toString().trim()
  return missing.includes('\n') ? undefined : named('missing-flush')
}

/** Nothing came out, for a reason that no stream can show. */
export const printedNowhere: Rule = ({ exercise, check, outcome, matches, sources, code }) => {
  if (check !== 'output' || outcome.output.length > 0) return undefined
  if (Object.values(sources).every((source) => source.trim() === ''))
    return named('no-output', { cause: 'empty-file' })
  if (exercise.kind !== 'program' || !outcome.log || !matches(Buffer.from(outcome.log)))
    return undefined
  const node = code
    .ofType('MemberExpression')
    .find((one) => /^(error|warn|stderr)$/.test(nameIn(one)))
  return named('no-output', { cause: 'printed-to-stderr', place: node && code.spot(node) })
}

export const noOutput: Rule = ({ exercise, check, expected, outcome }) => {
  if (check !== 'output' || outcome.output.length > 0 || expected.length === 0) return undefined
  const { facts, ending } = outcome
  const { streams } = facts
  if (exercise.kind === 'server') {
    const hadRequest = streams.some(({ name }) => name === 'IncomingMessage')
    const isRaw = outcome.inputs.some(({ label }) => label === 'chunk')
    if (isRaw && streams.some(({ name }) => name === 'Socket'))
      return named('no-output', { cause: 'connection-silent' })
    return named('no-output', { cause: hadRequest ? 'server-silent' : 'server-not-listening' })
  }
  if (exercise.kind === 'module') {
    // Data that moved and then stuck is held up somewhere, not unconnected.
    const moved = streams.some(
      ({ origin, chunksIn, chunksOut }) => origin === 'made' && chunksIn > 0 && chunksOut > 0,
    )
    return ending.kind === 'stalled' && moved
      ? undefined
      : named('no-output', { cause: 'module-silent' })
  }
  const hasEnded = ending.kind === 'exit' && !facts.awaiting
  return named('no-output', { cause: hasEnded ? undefined : 'waits-silently' })
}

/** A classic stream's `end` can be given a last chunk. */
export const lastChunkIgnored: Rule = (evidence) => {
  const { code, symptom, outcome } = evidence
  const end = methodNamed(evidence, 'end')
  const isGiven = outcome.facts.streams.some(({ endedWithChunk }) => endedWithChunk)
  const isIgnored = end?.method.params?.length === 0 && !code.text(end.method).includes('arguments')
  return symptom.kind === 'differs' && isGiven && isIgnored
    ? named('missing-flush', { cause: 'last-chunk-ignored', place: end.spot })
    : undefined
}

/** All the work is inside a function, and nothing calls that. */
export const neverCalled: Rule = ({ code, exercise, check, outcome }) => {
  const isIdle = outcome.facts.streams.every(({ origin }) => origin === 'stdout')
  if (exercise.kind === 'module' || check !== 'output' || outcome.output.length > 0 || !isIdle)
    return undefined
  const uncalled = code.nodes.find((node) => {
    if (!isFunction(node) || enclosing(node, isFunction) || isCall(node.parent)) return false
    const name = node.id ?? node.parent?.id
    const uses = code.ofType('Identifier').filter((one) => one.name === name?.name && one !== name)
    return (
      /\b(stdout|console|listen)\b/.test(code.text(node)) &&
      !uses.some(({ parent }) => isCall(parent))
    )
  })
  const place = uncalled && { file: uncalled.file, line: uncalled.loc.start.line }
  return place && named('no-output', { cause: 'never-called', place })
}

/** `read()` was called before anything could have arrived, and never again. */
export const readAtOnce: Rule = ({ code, check, outcome }) => {
  const reads = code.calls(/^read$/).filter(({ callee }) => callee?.object)
  const isAtOnce = reads.every((call) => !enclosing(call, isFunction))
  const [first] = reads
  return first &&
    isAtOnce &&
    check === 'output' &&
    outcome.output.length === 0 &&
    !code.ofType('AwaitExpression').length
    ? named('used-too-early', { cause: 'read-at-once', place: code.spot(first) })
    : undefined
}
