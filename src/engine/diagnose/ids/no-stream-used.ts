import { defineDiagnosis } from '../rule'

export default defineDiagnosis({ id: 'no-stream-used' })
