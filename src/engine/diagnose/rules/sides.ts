// A stream that has only one side, put where the other is needed. Node says so late, if at all.
import { bindingOf, resolved } from '../bindings'
import { isCall, type Node, nameIn } from '../code'
import { firstOf, named, type Run, type RunRule } from '../diagnosis'
import { madeStreams, makingOf } from '../stages'

type Side = 'readable' | 'writable'

/** The one side that a stream has, if the code or the run shows that. */
function sideOf(evidence: Run, node: Node): Side | undefined {
  const { code } = evidence
  const origin = resolved(code, node)
  const made = madeStreams(evidence).find((stream) => makingOf(evidence, stream) === origin)
  if (made) {
    if (made.readable === made.writable || made.isClassic) return undefined
    return made.readable ? 'readable' : 'writable'
  }
  const binding = bindingOf(code, origin)
  const unpacked = binding?.name.parent?.type === 'Property' ? binding.name.parent : undefined
  const name = nameIn(unpacked ?? origin)
  const owner = unpacked ? (binding?.by.init ?? binding?.by) : origin.object
  if (!owner || isCall(origin) || (name !== 'stdin' && name !== 'stdout')) return undefined
  // A child's stdin is written to, and the process's own is read.
  return /process$|process['"]\)$/.test(code.text(owner)) === (name === 'stdin')
    ? 'readable'
    : 'writable'
}

export const halvesSwapped: RunRule = (evidence) => {
  const { code } = evidence
  const half = code.ofType('Property').find((node) => {
    const isHalf =
      /^(readable|writable)$/.test(nameIn(node)) && node.parent?.type === 'ObjectExpression'
    const side = isHalf && sideOf(evidence, node.value as Node)
    return side && side !== nameIn(node)
  })
  return half && named('wrong-direction', { cause: 'halves-swapped', place: code.spot(half) })
}

export const pipelineBackwards: RunRule = (evidence) => {
  const { code } = evidence
  return firstOf(code.calls(/^pipeline$/), (call) =>
    firstOf((call.arguments ?? []).entries(), ([index, node]) => {
      if (sideOf(evidence, node) !== (index === 0 ? 'writable' : 'readable')) return undefined
      const cause = index === 0 ? 'read-from-writable' : 'write-to-readable'
      return named('wrong-direction', {
        cause,
        values: { code: code.quote(node) },
        place: code.spot(node),
      })
    }),
  )
}
