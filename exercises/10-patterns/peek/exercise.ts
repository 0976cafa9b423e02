import { gzipSync } from 'node:zlib'
import {
  cutEvery,
  lines,
  longText,
  type OddInput,
  programExercise,
  type Random,
  type Trial,
} from 'stream-quest/author'

/** Its last line is no UTF-8. */
const pack = (random: Random): Buffer =>
  gzipSync(Buffer.concat([Buffer.from(lines(random, 6).join('')), Buffer.from([0xff, 0x8b, 0x0a])]))

/** No text, and no gzip: only its first byte is right, and a later chunk has both. */
const unpacked = programExercise({
  checks: ['live'],
  repeats: true,
  input(random) {
    const starts = [[0x1f], [0x1f, 0x8b], [0xff, 0x00], []]
    const chunks = lines(random, starts.length).map((line, index) =>
      Buffer.concat([Buffer.from(starts[index] ?? []), Buffer.from(line)]),
    )
    return { chunks }
  },
})

function unpackedTrials(random: Random): Trial[] {
  const trials = unpacked.trials(random.int(0, 9999))
  const input = Buffer.concat(trials[0]?.chunks ?? [])
  return trials.map((trial) => ({
    ...trial,
    expects: () => trial.expects?.(input) ?? input,
    drive(stage, chunks) {
      stage.during('not-gzip')
      return trial.drive(stage, chunks)
    },
  }))
}

function short(situation: string, ...bytes: number[]): OddInput {
  const prints = Buffer.from(bytes)
  const after: OddInput['after'] = (stage, { output, exitCode }) => {
    if (bytes.length === 1 && output.length === 0 && exitCode === 0) stage.fail('only-byte-lost')
  }
  return { chunks: bytes.length > 0 ? [prints] : [], prints, situation, after, major: true }
}

export default programExercise({
  checks: ['live', 'errors'],
  input: (random) => ({ chunks: cutEvery(pack(random), 64) }),
  // Stored and not compressed, so that it is as long going in as coming out.
  longInput: (random, bytes) => ({
    chunks: [gzipSync(Buffer.alloc(bytes, longText(random, 50_000)), { level: 0 })],
  }),
  oddInputs: () => [short('one-byte', 0x1f), short('not-gzip', 0x00, 0x8b), short('no-input')],
  failures: (random) =>
    [-20, 2].map((end) => ({
      chunks: [pack(random).subarray(0, end)],
      situation: 'gzip-cut-off',
      fault: 'bad-gzip-passed',
    })),
  moreTrials: unpackedTrials,
})
