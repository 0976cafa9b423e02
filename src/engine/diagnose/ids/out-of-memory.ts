import { MEMORY_MB } from '../../trial/limits'
import { OF_LIMIT } from '../progress'
import { defineDiagnosis } from '../rule'

export default defineDiagnosis({
  id: 'out-of-memory',
  rules: {
    'over-limit': {
      outranks: OF_LIMIT,
      find: ({ recording }) =>
        recording.ending.kind === 'memory' ? { values: { limit: MEMORY_MB } } : undefined,
    },
  },
})
