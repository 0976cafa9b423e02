import type { PullSource } from 'stream-quest/fakes'

export default function take(n: number) {
  return <T>(read: PullSource<T>): PullSource<T> => {
    let left = n

    return (abort, callback) => {
      if (abort) return read(abort, callback)
      if (left === 0) return read(true, callback)
      left--
      read(null, callback)
    }
  }
}
