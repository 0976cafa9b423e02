import { Writable } from 'node:stream'

export default function typewriter(
  print: (character: string) => void,
  wait: () => Promise<void>,
): Writable {
  async function type(text: string): Promise<void> {
    for (const character of text) {
      await wait()
      print(character)
    }
  }

  return new Writable({
    write(chunk: Buffer, _encoding, callback) {
      type(chunk.toString()).then(() => callback(), callback)
    },
  })
}
