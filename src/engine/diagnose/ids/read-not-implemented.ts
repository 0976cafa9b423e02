import { defineDiagnosis } from '../rule'
import { notImplemented } from '../shared/not-implemented'

export default defineDiagnosis({
  id: 'read-not-implemented',
  rules: { 'not-implemented': notImplemented(/_(read)\(\).* not implemented/) },
})
