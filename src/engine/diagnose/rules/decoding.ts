// Bytes that were decoded, or unpacked, as something that they are not.
import { isUtf8 } from 'node:buffer'
import type { StreamFacts } from '../../record/recording'
import { bindingOf, resolved } from '../bindings'
import { nameIn, type Spot } from '../code'
import { errorsOf, firstOf, named, type Rule, type Run, type RunRule } from '../diagnosis'
import { deedAt, madeAt, madeStreams, makingOf, streamsOf } from '../stages'

/** Where the solution turns bytes into text. */
export function decodingSpot(evidence: Run): Spot | undefined {
  const { code } = evidence
  const encoding = code
    .ofType('Literal')
    .find(({ value }) => /^(utf-?8|ascii)$/i.test(String(value)))
  const [converts] = code
    .calls(/^(toString|String|text|decode)$/)
    .filter(({ arguments: given }) => given?.[0]?.value !== 'hex')
  const joins = code.ofType('AssignmentExpression').find(({ operator }) => operator === '+=')
  const [template] = code.ofType('TemplateLiteral')
  const rejoins = code.calls(/^split$/).find(({ callee }) => callee?.object?.operator === '+')
  const node = converts ?? rejoins?.callee?.object ?? joins ?? encoding ?? template
  return (
    firstOf(streamsOf(evidence), (stream) => deedAt(evidence, stream, 'setEncoding')) ??
    (node && code.spot(node))
  )
}

const NEEDS_BYTES = /^(Z_|ERR_OSSL|TAR_|ERR_ZLIB)/

export const bytesAsText: Rule = (evidence) => {
  if (evidence.check !== 'output') return undefined
  const { code, outcome } = evidence
  const streams = streamsOf(evidence)
  const isBinary = outcome.inputs.some(
    (input) => 'bytes' in input && input.label !== 'request' && !isUtf8(input.bytes),
  )
  const isCodec = (name: string): boolean =>
    /^(Gunzip|Unzip|Inflate|Decipheriv|Hash|Parser)$/.test(name)
  const givesCodecText = ({ gave, feeds }: StreamFacts): boolean =>
    gave?.kind === 'string' && feeds.some((id) => NEEDS_BYTES.test(streams[id]?.error?.code ?? ''))
  const spoiled = streams.find(
    (one) => (one.garbled && one.origin !== 'stdout') || (isBinary && givesCodecText(one)),
  )
  const failsOnBytes = errorsOf(evidence).some((error) => NEEDS_BYTES.test(error.code ?? ''))
  const replaced = Buffer.from('\uFFFD').toString('hex')
  const isSure =
    (spoiled && (isBinary || failsOnBytes || streams.some(({ name }) => isCodec(name)))) ||
    (isBinary && outcome.output.includes(replaced) && !evidence.expected.includes(replaced))
  if (isSure) {
    const option = spoiled && makingOf(evidence, spoiled)
    const encoding =
      option && code.ofType('Literal', option).find(({ value }) => Buffer.isEncoding(String(value)))
    return named('bytes-as-text', {
      place: encoding ? code.spot(encoding) : decodingSpot(evidence),
    })
  }
  // Text that was joined and turned back into bytes leaves no trace in a stream.
  const joined = code
    .ofType('AssignmentExpression')
    .find(
      ({ operator, right }) =>
        operator === '+=' &&
        code.ofType('Identifier', right).some((one) => bindingOf(code, one)?.isParameter),
    )
  const joinsBytes = joined && !code.calls(/^update$/, joined).length
  return isBinary && failsOnBytes && joinsBytes
    ? named('bytes-as-text', { place: code.spot(joined) })
    : undefined
}

/** A zlib stream or function was given something that is not packed, or is packed another way. */
export const notPacked: RunRule = (evidence) => {
  const error = errorsOf(evidence).find(({ code }) => code?.startsWith('Z_'))
  const stream = madeStreams(evidence).find((one) => one.error?.code === error?.code)
  if (!error || !stream || evidence.check !== 'output') return undefined
  const call = makingOf(evidence, stream)
  const place = madeAt(evidence, stream)
  const name = call ? nameIn(call) : stream.name
  const text = stream.took?.text ?? ''
  // On newer Nodes `zlib.gunzip` goes round the stream's `write`, so its argument has to be read.
  const given = call?.arguments?.[0] && resolved(evidence.code, call.arguments[0])
  const isArgument = !!given && /^process\.argv\[\d\]$/.test(evidence.code.text(given))
  if (isArgument || evidence.outcome.args.some((arg) => text !== '' && arg.startsWith(text)))
    return named('wrong-argument', {
      cause: 'name-for-bytes',
      values: { name },
      place: deedAt(evidence, stream, 'write') ?? place,
    })
  const siblings = madeStreams(evidence).filter(
    (other) => other.place?.line === stream.place?.line && other.name === stream.name,
  )
  const feeder = streamsOf(evidence).find(({ feeds }) => feeds.includes(stream.id))
  if (siblings.filter(({ id }) => feeder?.feeds.includes(id)).length > 1 && stream.chunksIn === 1)
    return named('chunk-boundaries', { cause: 'chunk-taken-whole', values: { name }, place })
  if (!stream.took || !/header|block type/.test(error.message)) return undefined
  const isGzip = text.startsWith('\x1f')
  if (isGzip && !stream.name.startsWith('Inflate')) return undefined
  const [input] = evidence.outcome.inputs
  if (
    !isGzip &&
    feeder?.origin === 'stdin' &&
    input &&
    'bytes' in input &&
    input.bytes[0] === 0x1f &&
    input.bytes[1] === 0x8b
  ) {
    const [taking] = evidence.code.calls(/^(read|once|next)$/)
    return named('crashed', {
      cause: 'head-taken',
      values: { name },
      place: taking ? evidence.code.spot(taking) : place,
    })
  }
  const values = { name, text: JSON.stringify(text.slice(0, 20)) }
  return named('crashed', {
    cause: isGzip ? 'gzip-for-inflate' : 'not-packed',
    values,
    place,
    stage: isGzip ? undefined : stream.id,
  })
}
