import { defineDiagnosis } from '../rule'

/** The judge gives this in place of the cause that a program to repair was written to have. */
export default defineDiagnosis({ id: 'not-repaired' })
