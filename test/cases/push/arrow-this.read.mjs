import { Readable } from 'node:stream'

new Readable({
  read: () => {
    this.push(process.argv[2])
    this.push(null)
  }
}).pipe(process.stdout)
