// A module's caller writes to what the function returns, and that is the far end of a pipe.
import { sharedRule } from '../rule'
import { isReturned, pipesOf } from '../streams'

export const returnedTail = sharedRule<'given-piped-in' | 'returns-pipe-tail'>({
  when: 'plain-run',
  outranks: ['write-after-end', 'wrong-direction/tail-for-chain'],
  find(evidence) {
    for (const { from, to, place, values } of pipesOf(evidence)) {
      const isWrittenByCaller =
        isReturned(evidence, to) && to.chunksIn > evidence.graph.chunksBetween(from, to)
      if (!isWrittenByCaller || from.chunksIn > 0) continue
      if (from.origin === 'given') return { cause: 'given-piped-in', values, place }
      if (from.writable) return { cause: 'returns-pipe-tail', values, place, stage: from.id }
    }
    return undefined
  },
})
