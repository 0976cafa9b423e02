import { defineDiagnoses } from 'stream-quest/author'

const MD5_OF_NOTHING = 'd41d8cd98f00b204e9800998ecf8427e'

export default defineDiagnoses([
  {
    id: 'used-too-early',
    cause: 'hash-of-nothing',
    outranks: ['wrong-output'],
    find({ output, hasCause, callsOf }) {
      const lines = output.toString().trimEnd().split('\n')
      const isAllEmpty = lines.every((line) => line.startsWith(MD5_OF_NOTHING))
      return isAllEmpty && !hasCause ? { place: callsOf('digest')[0] } : undefined
    },
  },
])
