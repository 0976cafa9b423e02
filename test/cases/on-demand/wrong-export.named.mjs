import { Readable } from 'node:stream'

export function timestamps (count, now) {
  return new Readable({
    read () {
      this.push(count-- > 0 ? now().toISOString() + '\n' : null)
    }
  })
}
