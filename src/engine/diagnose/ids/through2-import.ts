import { ANY_ERROR } from '../errors'
import { defineDiagnosis } from '../rule'
import { notesOf } from '../streams'
import { isNamed, receiverOf } from '../tree/nodes'
import { moduleOf } from '../tree/variables'

export default defineDiagnosis({
  id: 'through2-import',
  rules: {
    // From version 5, `require('through2')` gives a module and not the function.
    'module-called': {
      outranks: ANY_ERROR,
      find(evidence) {
        const { crash } = evidence.recording
        if (!crash || notesOf(evidence, 'loads-own-through2').length === 0) return undefined
        const [place] = crash.places
        const called = evidence.tree.callAt(place, crash.column)
        const module = isNamed(called, 'obj', 'ctor') ? receiverOf(called) : called?.callee
        return /is not a (function|constructor)/.test(crash.message) &&
          moduleOf(module) === 'through2'
          ? { place }
          : undefined
      },
    },
  },
})
