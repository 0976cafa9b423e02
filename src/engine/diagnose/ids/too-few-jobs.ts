import { call, handler, serviceCall } from '../locators'
import { defineDiagnosis } from '../rule'

export default defineDiagnosis({
  id: 'too-few-jobs',
  locate: [call('all'), handler, serviceCall, call('filter', 'map')],
})
