import { defineDiagnosis } from '../rule'
import { backwards } from '../shared/backwards'
import { failedCall } from '../shared/failed-call'

export default defineDiagnosis({
  id: 'pipe-from-writable',
  rules: {
    backwards: backwards('pipe-from-writable', 'pipe-from-concat', 'pipe-from-request'),
    'failed-call': failedCall('pipe-from-writable'),
  },
})
