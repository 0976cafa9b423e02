import { call, flushOrFinal, gathering, listener, noted } from '../locators'
import { defineDiagnosis, type Locator } from '../rule'
import { madeAt, madeStreams } from '../streams'

const concatStream: Locator = (evidence) =>
  madeAt(
    evidence,
    madeStreams(evidence).find(({ library }) => library === 'concat-stream'),
  )

const leftCorked: Locator = (evidence) =>
  evidence.tree.hasCall('uncork') ? undefined : call('cork')(evidence)

export default defineDiagnosis({
  id: 'buffers-everything',
  locate: [
    noted('reads-whole-file', 'reads-all-stdin'),
    concatStream,
    leftCorked,
    call(
      /^(read|exec|spawn)(File)?Sync$/,
      /^(readFile|exec|execFile|toArray|text|buffer|json|arrayBuffer|fromAsync)$/,
    ),
    gathering,
    listener('end'),
    flushOrFinal,
  ],
})
