import type { Writable } from 'node:stream'
import {
  asWritable,
  type Bench,
  formatValue,
  hasMethods,
  moduleExercise,
  source,
  unicodeLines,
  wrongReturn,
} from 'stream-quest/author'
import { NO_BUFFER } from '../../exceptions'
import { unicodeChunks } from '../../shared/chunks'
import { expectBareStream } from '../bare-stream'

type Use = (stream: Writable, first: Buffer, second: Buffer, world: World) => void

interface World {
  bench: Bench
  another(): Writable
}

const USES: Record<string, Use> = {
  'write, write, end()': (stream, first, second) => {
    stream.write(first)
    stream.write(second)
    stream.end()
  },
  'write, end(chunk)': (stream, first, second) => {
    stream.write(first)
    stream.end(second)
  },
  'end()': (stream) => stream.end(),
  'write, write(empty), end()': (stream, first, _second, { bench }) => {
    for (const chunk of [first, Buffer.alloc(0)])
      bench.print(`write(${chunk.length} B) -> ${formatValue(stream.write(chunk))}\n`)
    stream.end()
  },
  'write, destroy(), end()': (stream, first) => {
    stream.write(first)
    stream.destroy()
    stream.end()
  },
  'destroy(), end(chunk)': (stream, first) => {
    stream.destroy()
    stream.end(first)
  },
  'write, another.destroy(), end()': (stream, first, _second, { another }) => {
    const other = another()
    stream.write(first)
    other.destroy()
    stream.end()
  },
  'source.pipe(stream)': (stream, first, second, { bench }) =>
    source(bench, [first, second]).pipe(stream),
}

export default moduleExercise({
  checks: ['uses'],
  async output(byteCounter, bench) {
    let earlierBytes = 0
    for (const [name, use] of Object.entries(USES)) {
      const [first, second] = unicodeLines(bench.random).map((line) => Buffer.from(line)) as [
        Buffer,
        Buffer,
      ]
      const reports: unknown[] = []
      const returned = byteCounter((count: unknown) => reports.push(count))
      const wanted = 'Stream { write, end, destroy }'
      const stream = hasMethods(returned, 'destroy')
        ? asWritable(bench, returned, wanted)
        : wrongReturn(bench, returned, wanted)
      expectBareStream(bench, stream, 'writable', stream.writable === true)
      bench.show({ label: 'item', text: `${name}: ${first.length} B, ${second.length} B` })
      use(stream, first, second, { bench, another: () => byteCounter(() => {}) as Writable })
      await bench.settle()
      const bytes = first.length + second.length
      if (earlierBytes > 0 && reports[0] === earlierBytes + bytes) bench.stop('state-carried-over')
      earlierBytes += bytes
      bench.print(
        `${name} -> ${reports.map((count) => `report(${formatValue(count)})`).join(' ') || '-'}\n`,
      )
    }
  },
  subject: {
    items: unicodeChunks,
    start: (byteCounter, rig, bench) =>
      new Promise((resolve) => {
        const report = (count: unknown): void => resolve(rig.give(count))
        rig.source(true).pipe(asWritable(bench, byteCounter(report)))
      }),
  },
  except: { whole: NO_BUFFER, bounded: NO_BUFFER },
})
