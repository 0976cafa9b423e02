import { defineDiagnoses } from 'stream-quest/author'

export default defineDiagnoses([
  {
    id: 'wrong-argv',
    cause: 'argument-unused',
    outranks: ['crashed'],
    // With another key or IV, a decipher fails only at the end of its input.
    find({ check, errors, args, argvItems }) {
      if (check !== 'output' || !errors.some(({ code }) => code?.includes('BAD_DECRYPT')))
        return undefined
      const items = argvItems()
      const index = args
        .map((_arg, at) => at + 2)
        .find((one) => !items.some((item) => item.index === one))
      return items[0] && index ? { values: { index }, place: items[0].place } : undefined
    },
  },
])
