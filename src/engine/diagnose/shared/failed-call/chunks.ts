// A stream was handed something that it cannot carry.
import type { AnyNode } from 'acorn'
import type { Place } from '../../../record/recording'
import { argvMistakeIn } from '../../argv'
import { findError } from '../../errors'
import type { Evidence } from '../../evidence'
import { callSite, handlerOf, madeAt, madeStreams, streamName } from '../../streams'
import { type CallNode, is, isNamed, targetOf } from '../../tree/nodes'
import { isParameter } from '../../tree/variables'
import { inWords, isStream } from '../../values'
import type { CallFinding } from './finding'
import { whyNothing } from './members'

const REFUSAL =
  /"chunk" argument|first argument must be|non-string\/buffer|Invalid data|NULL_VALUES|null values/
const HANDS_OVER = /^(push|write|end)$/

/** The call on a line that hands a chunk to a stream or to its callback, and that chunk. */
function handOverOn(
  { tree }: Evidence,
  line: Place | undefined,
): { call?: CallNode; chunk?: AnyNode } {
  const call = tree
    .callsOn(line, /./)
    .findLast(
      (one) =>
        (isNamed(one, HANDS_OVER) || isParameter(one.callee)) &&
        one.arguments.some((node) => !is(node, 'Literal')),
    )
  return { call, chunk: call?.arguments[isNamed(call, HANDS_OVER) ? 0 : 1] }
}

export function refusedChunk(evidence: Evidence): CallFinding | undefined {
  const { tree, graph, recording } = evidence
  const refuser = recording.streams.find(({ refused }) => refused)
  if (!refuser?.refused || !findError(evidence, REFUSAL)) return undefined
  // What joins streams into one takes its mode from the stream inside.
  const isJoiner = refuser.name.startsWith('Duplex') && !handlerOf(evidence, refuser)
  const inner = madeStreams(evidence).find(
    ({ id, writable, objectMode }) => id < refuser.id && writable && !objectMode,
  )
  const stream = (isJoiner && inner) || refuser
  const { value, side, place: line } = refuser.refused
  const { call, chunk } = handOverOn(evidence, line)
  const values = {
    stream: streamName(evidence, stream),
    what: inWords(value),
    code: chunk ? tree.quote(chunk) : value.text,
  }
  const place = chunk ? tree.wholeSpot(chunk) : line
  const argv = chunk && argvMistakeIn(evidence, chunk)
  if (argv) return argv
  if (value.kind.endsWith('function')) return { cause: 'function-not-called', values, place }
  if (value.kind === 'promise') return { cause: 'not-awaited', values, place }
  if (isStream(value)) return { cause: 'stream-for-data', values, place }
  if (value.kind === 'null') return { cause: 'null-written', values, place }
  if (value.kind === 'undefined')
    return (
      (chunk && call && whyNothing(evidence, chunk, call)) ?? {
        cause: 'nothing-written',
        values,
        place,
      }
    )

  const hasFixedMode =
    stream.origin !== 'made' ||
    (side === 'write' && !handlerOf(evidence, stream) && !stream.library)
  if (hasFixedMode) {
    const [feeder] = graph.sourcesOf(stream)
    const isDirect = side === 'read' ? stream.at.push : stream.at.write
    const from = isDirect
      ? place
      : (callSite(evidence, feeder, 'push') ?? place ?? madeAt(evidence, feeder))
    return { cause: 'object-to-bytes', values, place: from }
  }
  const field = tree
    .all('PropertyDefinition', 'AssignmentExpression')
    .map((node) => targetOf(node) ?? node)
    .find((node) => isNamed(node, /objectMode$/i))
  if (field) return { cause: 'object-mode-as-field', values, place: tree.spot(field) }
  const sideOption = side === 'read' ? 'readableObjectMode' : 'writableObjectMode'
  return {
    cause: side === 'read' ? 'object-pushed' : 'object-written',
    values: { ...values, option: stream.readable && stream.writable ? sideOption : 'objectMode' },
    place: madeAt(evidence, stream),
  }
}
