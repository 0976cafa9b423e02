import { Readable } from 'node:stream'

const [text = ''] = process.argv.slice(2)

const source = new Readable({
  read() {
    this.push(text)
    this.push(null)
  },
})

source.pipe(process.stdout)
