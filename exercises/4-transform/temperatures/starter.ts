import type { Reading } from 'stream-quest/fakes'
import through2 from 'through2'

export default through2.ctor(
  { objectMode: true },
  (reading: Reading, _encoding, callback) => {
    // TODO: convert readings in Fahrenheit to Celsius.
    callback(null, reading)
  },
)
