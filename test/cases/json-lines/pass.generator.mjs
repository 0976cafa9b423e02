import { Duplex } from 'node:stream'

export default () =>
  Duplex.from(async function* (lines) {
    let number = 1
    try {
      for await (const line of lines) {
        yield JSON.parse(line)
        number++
      }
    } catch (cause) {
      throw new Error(`line ${number}`, { cause })
    }
  })
