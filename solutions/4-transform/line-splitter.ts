import { Transform } from 'node:stream'
import { StringDecoder } from 'node:string_decoder'

export default function lineSplitter(): Transform {
  const decoder = new StringDecoder('utf8')
  let unfinished = ''

  return new Transform({
    readableObjectMode: true,
    transform(chunk: Buffer, _encoding, callback) {
      const lines = (unfinished + decoder.write(chunk)).split(/\r?\n/)
      unfinished = lines.pop() ?? ''
      for (const line of lines) this.push(line)
      callback()
    },
    flush(callback) {
      const last = unfinished + decoder.end()
      if (last !== '') this.push(last)
      callback()
    },
  })
}
