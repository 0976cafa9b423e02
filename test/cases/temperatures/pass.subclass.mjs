import { Transform } from 'node:stream'

export default class Celsius extends Transform {
  constructor(options) {
    super({ ...options, objectMode: true })
  }
  _transform({ station, temp, unit }, _encoding, callback) {
    callback(null, { station, temp: unit === 'F' ? (temp - 32) / 1.8 : temp, unit: 'C' })
  }
}
