import type { PullSource } from 'stream-quest/fakes'

export default function take(n: number) {
  return (read: PullSource<string>): PullSource<string> => {
    return (abort, callback) => {
      // TODO: after n values, end the source instead of reading from it.
      read(abort, callback)
    }
  }
}
