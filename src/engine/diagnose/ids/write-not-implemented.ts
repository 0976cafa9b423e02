import { defineDiagnosis } from '../rule'
import { notImplemented } from '../shared/not-implemented'

export default defineDiagnosis({
  id: 'write-not-implemented',
  rules: { 'not-implemented': notImplemented(/_(write|transform)\(\).* not implemented/) },
})
