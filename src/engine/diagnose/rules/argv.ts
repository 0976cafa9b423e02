import { dirname } from 'node:path'
import { bindingOf, resolved } from '../bindings'
import { enclosing, holds, isCall, type Node, nameIn } from '../code'
import {
  type Diagnosis,
  errorsOf,
  firstOf,
  named,
  type Rule,
  type Run,
  type RunRule,
} from '../diagnosis'
import { madeAt, madeStreams } from '../stages'

/** How many items have been sliced off, if the node is `process.argv` or the rest of it. */
function offsetOf(evidence: Run, given: Node | undefined): number | undefined {
  const node = given && resolved(evidence.code, given)
  if (!node) return undefined
  if (nameIn(node) === 'argv' && !isCall(node)) return 0
  const before =
    isCall(node) && nameIn(node) === 'slice' ? offsetOf(evidence, node.callee?.object) : undefined
  const from = node.arguments?.[0]?.value
  return before !== undefined && typeof from === 'number' ? before + from : undefined
}

/** Each expression or declared name that is one item of `process.argv`, with its index. */
function itemsTaken(evidence: Run): Array<{ node: Node; index: number }> {
  const { code } = evidence
  const indexed = code.ofType('MemberExpression').flatMap((node) => {
    const at = node.computed ? node.property?.value : undefined
    const offset = typeof at === 'number' ? offsetOf(evidence, node.object) : undefined
    return offset === undefined ? [] : { node, index: offset + Number(at) }
  })
  const unpacked = code.ofType('ArrayPattern').flatMap(({ parent, elements = [] }) => {
    const offset = offsetOf(evidence, parent?.init)
    return offset === undefined
      ? []
      : elements.flatMap((node, at) =>
          node?.type === 'Identifier' ? { node, index: offset + at } : [],
        )
  })
  return [...indexed, ...unpacked]
}

/** One that is compared, has a default or is never used does no harm. */
function isReliedOn({ code, exercise }: Run, node: Node): boolean {
  const declared = node.type === 'Identifier' ? node : node.parent?.init === node && node.parent.id
  if (declared && code.ofType('Identifier').filter(({ name }) => name === declared.name).length < 2)
    return false
  const statement = enclosing(node, ({ type }) => /Statement|Declaration/.test(type))
  const isGuard = /import\.meta|__filename|spawn|fork/.test(
    statement ? code.text(statement.test ?? statement) : '',
  )
  const isInDemo = enclosing(
    node,
    ({ test }) => !!test && /require\.main|import\.meta|module\.parent/.test(code.text(test)),
  )
  if (isInDemo && exercise?.kind === 'module') return false
  return !isGuard && !/^(Logical|Conditional)Expression$/.test(node.parent?.type ?? '')
}

function wrongItem(evidence: Run, node: Node, index: number): Diagnosis | undefined {
  const count = evidence.outcome.args.length
  const place = { ...evidence.code.spot(node), focus: evidence.code.text(node) }
  const values = { index, count, last: count + 1 }
  if (evidence.exercise?.kind === 'module')
    return named('wrong-argv', { cause: 'argv-in-module', place })
  if (index >= 2 && index < 2 + count) return undefined
  if (count === 0) return named('wrong-argv', { cause: 'argv-none', values, place })
  return named('wrong-argv', {
    cause: index < 2 ? 'argv-too-early' : 'argv-too-late',
    values,
    place,
  })
}

/** For a value that a call has refused. */
export function argvMistakeIn(evidence: Run, given: Node): Diagnosis | undefined {
  const { code, exercise } = evidence
  const node = resolved(code, given)
  if (offsetOf(evidence, node) !== undefined) {
    const place = { ...code.spot(given), focus: code.text(given) }
    return named('wrong-argv', { cause: 'argv-whole', values: { code: code.quote(given) }, place })
  }
  const declared = bindingOf(code, node)?.name
  const item = itemsTaken(evidence).find((one) => holds(node, one.node) || one.node === declared)
  // With no exercise, an argument that is missing was left out by whoever ran the program.
  return item && (exercise || item.index < 2)
    ? wrongItem(evidence, item.node, item.index)
    : undefined
}

export const wrongArgvItem: Rule = (evidence) => {
  if (evidence.check !== 'output') return undefined
  return firstOf(itemsTaken(evidence), ({ node, index }) =>
    isReliedOn(evidence, node) ? wrongItem(evidence, node, index) : undefined,
  )
}

/** It opened a file that it was not given, or never looked at its arguments. */
export const argvIgnored: Rule = (evidence) => {
  const { code, exercise, outcome, check } = evidence
  if (check !== 'output' || exercise.kind === 'module') return undefined
  const { args } = outcome
  const hasFile = outcome.inputs.some(({ label }) => label === 'file')
  const missing = errorsOf(evidence).find(({ code }) => code === 'ENOENT' || code === 'EISDIR')
  const isGiven = (path: string): boolean =>
    (hasFile && args.includes(path)) || args.includes(dirname(path))
  const opened = madeStreams(evidence).find(
    ({ path, readable }) => path && readable && !isGiven(path),
  )
  const path = opened?.path ?? /open '(.*)'/s.exec(missing?.message ?? '')?.[1]
  if (path !== undefined) {
    const place = madeAt(evidence, opened) ?? missing?.places[0]
    if (args.includes(path)) return named('wrong-argv', { cause: 'argv-no-file', place })
    return named('wrong-argv', { cause: hasFile ? 'other-file' : 'no-file-given', place })
  }
  const looks = Object.values(evidence.sources).some((text) => /argv|parseArgs/.test(text))
  const usesStdin = outcome.facts.streams.find(({ origin }) => origin === 'stdin')
  if (
    looks ||
    args.length === 0 ||
    !usesStdin ||
    outcome.inputs.some(({ label }) => label === 'chunk')
  )
    return undefined
  const stdin = code.ofType('MemberExpression').find((node) => nameIn(node) === 'stdin')
  return exercise.kind === 'program' && outcome.ports.length === 0
    ? named('wrong-argv', { cause: 'stdin-for-argv', place: stdin && code.spot(stdin) })
    : undefined
}

/** It takes its arguments one by one, and leaves one out. */
export const argumentUnused: Rule = (evidence) => {
  const { code, check, outcome } = evidence
  const items = itemsTaken(evidence)
  const takesRest =
    code.ofType(/^(Spread|Rest)Element$/).length > 0 ||
    code.calls(/^(pop|at|shift|parseArgs)$/).length > 0
  const unused = outcome.args.findIndex((_arg, at) => !items.some(({ index }) => index === at + 2))
  const [first] = items
  if (check !== 'output' || !first || takesRest || unused === -1) return undefined
  return named('wrong-argv', {
    cause: 'argument-unused',
    values: { index: unused + 2 },
    place: code.spot(first.node),
  })
}

/** `listen` takes an array without a word of complaint. */
export const wholeArgv: RunRule = (evidence) =>
  firstOf(
    evidence.code.calls(/^listen$/).map((call) => call.arguments?.[0]),
    (port) =>
      port && offsetOf(evidence, port) !== undefined ? argvMistakeIn(evidence, port) : undefined,
  )

/** With another key or IV, a decipher fails only at the end of its input. */
export const wrongSecret: Rule = (evidence) =>
  errorsOf(evidence).some(({ code }) => /BAD_DECRYPT/.test(code ?? ''))
    ? argumentUnused(evidence)
    : undefined

export const pathPrinted: Rule = (evidence) => {
  const { outcome, code } = evidence
  const [path] = outcome.args
  const hasFile = outcome.inputs.some(({ label }) => label === 'file')
  if (!hasFile || outcome.output.toString().trim() !== path) return undefined
  const node = code.calls(/^(from|push|write|log)$/)[0] ?? itemsTaken(evidence)[0]?.node
  return named('wrong-argument', { cause: 'name-for-contents', place: node && code.spot(node) })
}
