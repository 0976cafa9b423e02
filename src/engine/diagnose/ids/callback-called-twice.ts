import { errorSpot, findError } from '../errors'
import { defineDiagnosis } from '../rule'
import { callSite, isProgramsOwn, madeAt } from '../streams'

export default defineDiagnosis({
  id: 'callback-called-twice',
  rules: {
    twice: {
      outranks: ['write-after-end', 'wrong-argument/result-as-error'],
      find(evidence) {
        const { recording, failure } = evidence
        const stream = recording.streams.find(
          (one) => one.calledBackTwice && (failure || isProgramsOwn(evidence, one)),
        )
        const error = findError(evidence, /ERR_MULTIPLE_CALLBACK|called multiple times/)
        if (error?.column) return { place: errorSpot(evidence, error) }
        return (
          (stream || error) && {
            place: callSite(evidence, stream, 'callback') ?? madeAt(evidence, stream),
          }
        )
      },
    },
  },
})
