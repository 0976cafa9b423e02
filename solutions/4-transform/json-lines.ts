import { Transform } from 'node:stream'

export default function jsonLines(): Transform {
  let number = 0

  return new Transform({
    objectMode: true,
    transform(line: string, _encoding, callback) {
      number++
      let value: unknown
      try {
        value = JSON.parse(line)
      } catch (cause) {
        callback(new Error(`Bad JSON on line ${number}`, { cause }))
        return
      }
      callback(null, value)
    },
  })
}
