// What the look of a wrong output gives away.
import { bindings, changesOf, resolved } from '../bindings'
import { type Node, nameIn } from '../code'
import { type Evidence, named, type Rule } from '../diagnosis'
import { producerOf } from '../producer'
import { madeAt, madeStreams, makingOf } from '../stages'

const PURE =
  /^(to(Upper|Lower)Case|trim|replace|replaceAll|split|slice|concat|join|toString|stringify|parse|toSorted|toReversed|padStart|padEnd|toFixed)$/

export function isInputUnchanged({ outcome: { inputs, output }, expected }: Evidence): boolean {
  const bytes = Buffer.concat(inputs.flatMap((input) => ('bytes' in input ? input.bytes : [])))
  const items = inputs.flatMap((input) => (input.label === 'item' ? input.text : []))
  const bare = (text: Buffer | string): string => text.toString('latin1').replace(/\n+$/, '')
  const forms = [bytes, Buffer.from(items.join('\n'))].map(bare)
  return output.length > 0 && forms.includes(bare(output)) && !forms.includes(bare(expected))
}

/** A call that changes nothing, and whose result nothing takes. */
function droppedResult({ code }: Evidence): Node | undefined {
  return code.calls(/./).find((call) => {
    const receiver = call.callee?.object
    if (call.parent?.type !== 'ExpressionStatement' || !receiver) return false
    const maker = nameIn(resolved(code, receiver))
    return (
      PURE.test(nameIn(call)) || (nameIn(call) === 'update' && /^create(Dec|C)ipheriv$/.test(maker))
    )
  })
}

export const resultDropped: Rule = (evidence) => {
  const { code, symptom, check } = evidence
  const call = symptom.kind === 'differs' && check === 'output' && droppedResult(evidence)
  if (!call) return undefined
  return named(isInputUnchanged(evidence) ? 'input-unchanged' : 'wrong-output', {
    cause: 'result-dropped',
    values: { name: nameIn(call) },
    place: code.spot(call),
  })
}

export const inputUnchanged: Rule = (evidence) =>
  evidence.check === 'output' && evidence.symptom.kind === 'differs' && isInputUnchanged(evidence)
    ? named('input-unchanged', { place: producerOf(evidence) })
    : undefined

/** What a value looks like when it is turned into text by accident. */
const TELLTALES: Array<[pattern: RegExp, id: string, cause: string]> = [
  [/\[object Promise\]|Promise \{/, 'used-too-early', 'printed-promise'],
  [/\[object Object\]/, 'wrong-output', 'printed-object'],
  [/<Buffer [0-9a-f]{2}|"type":"Buffer"/, 'wrong-output', 'printed-buffer'],
  [
    /\[(Function|class)\b|\[native code\]|^function \w*\(/m,
    'function-or-result',
    'printed-function',
  ],
  [/_(readable|writable)State|_events:/, 'wrong-output', 'printed-stream'],
  [/undefined|denifednu/i, 'wrong-output', 'printed-undefined'],
  [/\bNaN\b/, 'wrong-output', 'printed-nan'],
  [/^(d41d8cd98f00b204e9800998ecf8427e.*\n)+$/, 'used-too-early', 'hash-of-nothing'],
]

/** A variable that is declared with no value, and only ever added to. */
function addedToUnset({ code }: Evidence): Node | undefined {
  return bindings(code).find((binding) => {
    const changes =
      binding.by.type === 'VariableDeclarator' && !binding.by.init ? changesOf(code, binding) : []
    return (
      changes.length > 0 && changes.every(({ operator }) => operator === '+=' || operator === '++')
    )
  })?.name
}

export const telltale: Rule = (evidence) => {
  const { outcome, expected, symptom } = evidence
  if (symptom.kind !== 'differs') return undefined
  const output = outcome.output.subarray(0, 100_000).toString()
  const packer = madeStreams(evidence).find(
    ({ name, bytesOut }) =>
      /^(Gzip|Deflate|Cipheriv)$/.test(name) && bytesOut === outcome.output.length,
  )
  if (packer && output !== '') {
    const name = nameIn(makingOf(evidence, packer)) || packer.name
    const near =
      name === 'CompressionStream'
        ? 'DecompressionStream'
        : packer.name === 'Cipheriv'
          ? 'createDecipheriv'
          : 'createGunzip'
    return named('wrong-output', {
      cause: 'packs-again',
      values: { name, near },
      place: madeAt(evidence, packer),
    })
  }
  for (const [pattern, id, cause] of TELLTALES) {
    const found = pattern.exec(output)
    if (!found || pattern.test(expected.toString())) continue
    const unset = /undefined|nan/.test(cause) && addedToUnset(evidence)
    if (unset)
      return named(id, {
        cause: 'no-starting-value',
        values: { name: nameIn(unset) },
        place: evidence.code.spot(unset),
      })
    const [digest] = cause === 'hash-of-nothing' ? evidence.code.calls(/^digest$/) : []
    const place = digest
      ? evidence.code.spot(digest)
      : producerOf(evidence, Buffer.byteLength(output.slice(0, found.index)))
    return named(id, { cause, place })
  }
  return undefined
}

/** The wrong part of the output was printed before any of the input had come. */
export const printedTooEarly: Rule = (evidence) => {
  const { exercise, check, symptom, outcome, expected, code } = evidence
  if (exercise.kind !== 'program' || check !== 'output' || symptom.kind !== 'differs')
    return undefined
  const [first] = outcome.facts.stdoutWrites
  const hasInput = outcome.facts.streams.some(
    ({ origin, chunksOut }) => origin !== 'stdout' && chunksOut > 0,
  )
  if (!first?.beforeData || !first.place || !hasInput) return undefined
  if (first.bytes === 0 && outcome.output.length > 0) return undefined
  const isRight =
    first.bytes > 1 &&
    expected.subarray(0, first.bytes).equals(outcome.output.subarray(0, first.bytes))
  return isRight
    ? undefined
    : named('used-too-early', { place: code.spotOn(first.place, /^(log|write)$/) })
}
