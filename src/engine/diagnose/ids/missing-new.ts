import { defineDiagnosis } from '../rule'
import { failedCall } from '../shared/failed-call'

export default defineDiagnosis({
  id: 'missing-new',
  rules: { 'failed-call': failedCall('missing-new') },
})
