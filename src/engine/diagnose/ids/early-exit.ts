import type { StreamFacts } from '../../record/recording'
import type { Evidence } from '../evidence'
import { call, raised } from '../locators'
import { isCutShort } from '../progress'
import { defineDiagnosis } from '../rule'
import {
  isBroken,
  isEndpoint,
  isProgramsOwn,
  lostItsReader,
  notesOf,
  passesOn,
  pipesOf,
  streamName,
} from '../streams'

/** Data was on its way to this destination, and the program had not chosen to leave it. */
function isOwedData(evidence: Evidence, sink: StreamFacts): boolean {
  const isSink = sink.writable && (!sink.readable || isEndpoint(sink)) && sink.origin !== 'stdin'
  if (!isSink || sink.finished || !(sink.origin === 'stdout' || isProgramsOwn(evidence, sink)))
    return false
  const chain = evidence.graph.upstream(sink, passesOn)
  if (chain.some(isBroken)) return false
  const head = chain.at(-1) ?? sink
  const isInTransit =
    pipesOf(evidence).some(({ to }) => to === sink) &&
    chain.some((one) => one !== sink && !one.ended)
  const isCopy = head.path && sink.path
  const isDue = sink.chunksIn === 0 && head.origin === 'made' && !isEndpoint(head)
  return sink.unwritten > 0 || (isInTransit && !!(isCopy || isDue || head.ended || head.isEnding))
}

export default defineDiagnosis({
  id: 'early-exit',
  rules: {
    'exit-called': {
      outranks: [
        'any/waits-in-vain',
        'never-read/readable-without-read',
        'resolves-too-early/too-soon',
      ],
      find(evidence) {
        const { failure, tree } = evidence
        const { ending, streams, wasInterrupted } = evidence.recording
        const [exit] = notesOf(evidence, 'calls-exit')
        if (!exit || (ending.kind === 'exit' && ending.code !== 0)) return undefined
        const place = exit.place && tree.spotOn(exit.place, 'exit')
        if (failure)
          return failure.exercise.kind !== 'program' || isCutShort(failure) ? { place } : undefined
        if (!place || ending.kind !== 'exit' || wasInterrupted || lostItsReader(evidence))
          return undefined
        const sink = streams.find((one) => isOwedData(evidence, one))
        return (
          sink && {
            cause: 'exit-before-finish',
            values: { stream: streamName(evidence, sink) },
            place,
            stage: sink.id,
          }
        )
      },
    },
  },
  locate: [raised, call('exit', 'close')],
})
