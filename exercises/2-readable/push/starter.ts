import { Readable } from 'node:stream'

const [text = ''] = process.argv.slice(2)

const source = new Readable({
  read() {
    // TODO: supply the text before the stream ends.
    this.push(null)
  },
})

// TODO: send the stream to stdout.
