import type { Reading } from 'stream-quest/fakes'
import through2 from 'through2'

export default through2.ctor(
  { objectMode: true },
  (reading: Reading, _encoding, callback) => {
    if (reading.unit === 'C') return callback(null, reading)
    const temp = ((reading.temp - 32) * 5) / 9
    callback(null, { ...reading, temp, unit: 'C' })
  },
)
