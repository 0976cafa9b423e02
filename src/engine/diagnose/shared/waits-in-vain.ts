// The run halted while the program was waiting for an event that is real, and will not come.
import { cameToRest, isUnfinished } from '../progress'
import { sharedRule } from '../rule'
import { emitterName, emitterOf, handlerOf, listenerAt } from '../streams'
import { spans, startsOn } from '../tree/nodes'

export const waitsInVain = sharedRule<
  'event-missed' | 'own-drain' | 'drain-unasked' | 'end-before-output'
>({
  outranks: ['never-read', 'any/unread'],
  find(evidence) {
    const { tree, recording, failure } = evidence
    if (!(failure ? isUnfinished(evidence) : cameToRest(evidence))) return undefined
    for (const listener of recording.listeners.filter(({ fired }) => !fired)) {
      const { event, missed } = listener
      const stream = emitterOf(evidence, listener)
      const place = listenerAt(evidence, listener)
      const details = { values: { event, stream: emitterName(evidence, listener) }, place }
      if (missed && /^(end|finish|close|open)$/.test(event))
        return { cause: 'event-missed', ...details }
      if (stream && event === 'drain') {
        const handler = stream.owes && handlerOf(evidence, stream)
        if (handler && spans(handler, place)) return { cause: 'own-drain', ...details }
        if (!stream.owesDrain && tree.calls('once').some((call) => startsOn(call, place)))
          return { cause: 'drain-unasked', ...details }
      }
      const gaveNothing =
        stream?.finished && !stream.ended && stream.chunksOut + stream.unread === 0
      if (event === 'end' && gaveNothing && (stream.readable || failure))
        return { cause: 'end-before-output', ...details }
    }
    return undefined
  },
})
