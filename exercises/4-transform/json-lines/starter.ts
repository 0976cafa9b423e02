import { Transform } from 'node:stream'

export default function jsonLines(): Transform {
  return new Transform({
    objectMode: true,
    transform(line: string, _encoding, callback) {
      // TODO: pass on the parsed object, or fail with the line number.
      callback(null, line)
    },
  })
}
