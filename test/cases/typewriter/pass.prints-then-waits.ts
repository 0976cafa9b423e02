import { Writable } from 'node:stream'

export default (print: (character: string) => void, wait: () => Promise<void>) =>
  new (class extends Writable {
    override async _write(chunk: Buffer, _encoding: string, done: () => void) {
      for (const byte of chunk) {
        print(String.fromCharCode(byte))
        await wait()
      }
      done()
    }
  })()
