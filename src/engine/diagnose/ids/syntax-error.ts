import { defineDiagnosis } from '../rule'

/** Given by `diagnoseSyntax`, in place of a run. */
export default defineDiagnosis({ id: 'syntax-error' })
