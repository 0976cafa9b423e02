// Input for the exercises whose items are Buffers.
import {
  anyBytes,
  cutEvery,
  lines,
  longText,
  type Random,
  times,
  unicodeLines,
} from 'stream-quest/author'

export const lineChunks = (random: Random, count: number): Buffer[] =>
  lines(random, count).map((line) => Buffer.from(line))

export const unicodeChunks = (random: Random, count: number): Buffer[] =>
  times(count, () => Buffer.from(random.pick(unicodeLines(random))))

/** Text in chunks of 16 KiB: by default, 2 MiB of it. */
export const largeChunks = (random: Random, count = 128): Buffer[] =>
  cutEvery(Buffer.alloc(count * 16_384, longText(random, 20_000)), 16_384)

/** A subject's inputs, for a function that copies lines of text. */
export const COPIES_LINES = {
  items: lineChunks,
  many: (random: Random) => largeChunks(random, 32),
  gives: 'bytes',
} as const

/** A subject's inputs, for a function that copies any bytes. */
export const COPIES_BYTES = {
  items: unicodeChunks,
  many: (random: Random) => cutEvery(Buffer.alloc(256 * 1024, lines(random, 7).join('')), 16_384),
  room: 64,
  odd: anyBytes,
  gives: 'bytes',
} as const
