import { defineDiagnoses } from 'stream-quest/author'

export default defineDiagnoses([
  {
    id: 'wrong-output',
    cause: 'printed-undefined',
    outranks: ['wrong-output'],
    // The output is reversed, and so is an `undefined` that got into it.
    find: ({ output, hasCause }) => (output.includes('denifednu') && !hasCause ? {} : undefined),
  },
])
