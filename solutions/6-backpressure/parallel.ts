import { Transform } from 'node:stream'

export default function parallel<In, Out>(
  limit: number,
  work: (item: In) => Promise<Out>,
): Transform {
  const running = new Set<Promise<void>>()

  return new Transform({
    objectMode: true,
    transform(item: In, _encoding, callback) {
      const job: Promise<void> = work(item)
        .then((result) => void this.push(result))
        .catch((error) => void this.destroy(error))
        .finally(() => running.delete(job))
      running.add(job)

      if (running.size < limit) callback()
      else Promise.race(running).then(() => callback())
    },
    flush(callback) {
      Promise.all(running).then(() => callback())
    },
  })
}
