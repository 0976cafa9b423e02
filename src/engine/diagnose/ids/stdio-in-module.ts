import type { FailureEvidence } from '../evidence'
import { defineDiagnosis, type Finding } from '../rule'
import { isNamed, nameIn, only, parentOf, pathOf } from '../tree/nodes'

function usesStdio({ tree, graph, recording, failure }: FailureEvidence): Finding | undefined {
  if (failure.exercise.kind !== 'module') return undefined
  const inherit = tree.all('Literal').find((node) => {
    const inAndOut = only(parentOf(node), 'ArrayExpression')?.elements.slice(0, 2)
    return (
      node.value === 'inherit' && (isNamed(parentOf(node), 'stdio') || inAndOut?.includes(node))
    )
  })
  if (inherit) return { cause: 'stdio-inherited', place: tree.spot(inherit) }
  const wasUsed = (name: string): boolean =>
    name === 'stdin'
      ? recording.streams.some(({ origin }) => origin === 'stdin')
      : graph.pipes.some(({ to }) => to.origin === 'stdout')
  const onlyLogged = failure.output.length === 0 && failure.log !== ''
  const node = tree
    .members('stdin', 'stdout')
    .find(
      (one) =>
        pathOf(one.object) === 'process' &&
        (wasUsed(nameIn(one)) || (onlyLogged && isNamed(parentOf(one), 'write'))),
    )
  return node && { values: { name: nameIn(node) }, place: tree.spot(node) }
}

export default defineDiagnosis({
  id: 'stdio-in-module',
  rules: { 'uses-stdio': { when: 'output-failed', outranks: ['any/backwards'], find: usesStdio } },
})
