import { producer } from '../locators'
import { defineDiagnosis } from '../rule'

// A module's strings are printed as JSON, where a line ending is spelled \n or \r.
const flat = (bytes: Buffer): string => bytes.toString().replace(/[\r\n]|\\[rn]/g, '')
const count = (bytes: Buffer): number => bytes.length - Buffer.byteLength(flat(bytes))
/** A carriage return in the middle of a line is no line ending. */
const midLineReturns = (bytes: Buffer): number => bytes.toString().split(/(?:\r|\\r)[a-z]/i).length

export default defineDiagnosis({
  id: 'newlines',
  rules: {
    'only-newlines-differ': {
      when: 'check-failed',
      outranks: ['missing-flush', 'input-unchanged/same-as-input', 'used-too-early/printed-first'],
      find({ failure: { symptom, expected, output } }) {
        if (
          symptom.kind !== 'differs' ||
          output.length === 0 ||
          midLineReturns(expected) > midLineReturns(output)
        )
          return undefined
        if (flat(expected) === flat(output))
          return count(output) > count(expected) ? { cause: 'extra-newlines' } : {}
        const runsOn =
          count(output) === 0 &&
          output.length > expected.indexOf('\n') &&
          flat(expected).startsWith(flat(output))
        return runsOn && count(expected) > 1 ? { cause: 'no-newlines-and-short' } : undefined
      },
    },
  },
  locate: [producer],
})
