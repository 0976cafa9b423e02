import { getDefaultHighWaterMark } from 'node:stream'
import {
  asWebReadable,
  type Bench,
  lines,
  moduleExercise,
  printBytes,
  printDigest,
  type Solution,
  type Source,
  source,
  unicodeLines,
} from 'stream-quest/author'
import { unicodeChunks } from '../../shared/chunks'
import { ODD_LETTERS } from '../../shared/odd-letters'

const OWN_SLOW = 'Its own `slow` scenario does that, and allows for how `toWeb` counts.'
const FILLER = Buffer.alloc(64, '~')

function readerOf(upperCase: Solution, bench: Bench, input: Source): ReadableStreamDefaultReader {
  return asWebReadable(bench, upperCase(input)).getReader()
}

async function readRest(
  reader: ReadableStreamDefaultReader,
  onChunk: (chunk: unknown) => void,
): Promise<void> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) onChunk(next.value)
}

export default moduleExercise({
  checks: ['cuts', 'slow'],
  chunks: (random) => unicodeLines(random).map((line) => `${line}\n`),
  async output(upperCase, bench) {
    const reader = readerOf(upperCase, bench, source(bench, bench.chunks, { highWaterMark: 1 }))
    await readRest(reader, (chunk) => printBytes(bench, chunk))
  },
  async slow(upperCase, bench) {
    // Some versions of Readable.toWeb() count a highWaterMark of bytes in chunks, so a correct
    // solution may take that many. Filler follows the text for as long as it keeps taking.
    const text = lines(bench.random, 600)
    const limit = getDefaultHighWaterMark(false) * 1.25
    const offered: unknown[] = [...text, ...Array(limit).fill(FILLER)]
    const input = source(bench, offered, { highWaterMark: 64 })
    const reader = readerOf(upperCase, bench, input)
    const chunks = [(await reader.read()).value]
    await bench.settle()
    if (input.given > limit) bench.stop('never-pauses', { name: 'readable', count: input.given })
    offered.length = text.length
    await readRest(reader, (chunk) => chunks.push(chunk))
    const output = Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString()
    printDigest(bench, [output.replace(/~+$/, '')])
  },
  subject: {
    items: unicodeChunks,
    // In the long chunk, a cut after any even number of UTF-16 units is inside a character.
    odd: () => [Buffer.from(ODD_LETTERS), Buffer.from(`a${'🌊'.repeat(2500)}`)],
    gives: 'bytes',
    start: (upperCase, rig, bench) =>
      readRest(readerOf(upperCase, bench, rig.source()), (chunk) => rig.give(chunk)),
  },
  except: { whole: OWN_SLOW, bounded: OWN_SLOW },
})
