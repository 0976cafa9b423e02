import { Transform } from 'node:stream'

export default () =>
  new Transform({
    objectMode: true,
    transform(row, _encoding, callback) {
      this.push({ phone: row[2], address: row[1], name: row[0] })
      setImmediate(callback)
    },
  })
