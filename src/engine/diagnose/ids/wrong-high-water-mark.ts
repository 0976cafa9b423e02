import { option, returnedStream } from '../locators'
import { defineDiagnosis } from '../rule'

export default defineDiagnosis({
  id: 'wrong-high-water-mark',
  locate: [option(/highWaterMark|objectMode/i), returnedStream],
})
