import { Stream } from 'node:stream'
import { setImmediate } from 'node:timers/promises'

class Speller extends Stream {
  readable = true
  async spell(text) {
    await setImmediate()
    for (const letter of text) this.emit('data', Buffer.from(letter))
    this.emit('end')
  }
}

export default (text) => {
  const speller = new Speller()
  speller.spell(text)
  return speller
}
