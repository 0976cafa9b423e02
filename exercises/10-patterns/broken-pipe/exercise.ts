import {
  type ProgramInput,
  programExercise,
  type Random,
  type Run,
  type Stage,
} from 'stream-quest/author'

const KIB = 1024
/** More than stdout's buffer holds. */
const LONG = 80 * KIB

const noted = ({ notes }: Run, wanted: string): boolean => notes.some(({ kind }) => kind === wanted)

/** Checks a run whose stdout was to break. True if it got that far, and then ended by itself. */
function expectStop(stage: Stage, run: Run, after: number, code: string): boolean {
  if (run.output.length < after) {
    if (run.exitCode === 0 && run.output.length > 0 && !run.facts.awaiting)
      stage.fail('stops-unasked', { count: run.output.toString().trim().split('\n').length })
    return false
  }
  stage.during(code === 'EPIPE' ? 'reader-left' : 'device-fails')
  if (!noted(run, 'writes-on')) return run.exitCode !== undefined
  stage.fail('writes-on', { code })
  return false
}

/** The reader leaves after so many bytes, and the program has to exit quietly. */
const readerLeaves = (after: number): ProgramInput => ({
  setup: { breakOutput: { after, code: 'EPIPE' } },
  after(stage, run) {
    if (!expectStop(stage, run, after, 'EPIPE') || run.facts.awaiting) return
    if (run.exitCode !== 0) stage.fail('fails-on-epipe', { code: String(run.exitCode) })
    else if (noted(run, 'complains')) stage.fail('complains-of-epipe')
  },
})

function firstNumbers(bytes: number): Buffer {
  let text = ''
  for (let number = 1; text.length < bytes; number++) text += `${number}\n`
  return Buffer.from(text.slice(0, bytes))
}

/** The nine numbers of one digit, and some of two. */
const fewNumbers = (random: Random): number => 9 * 2 + 3 * random.int(2, 9)

export default programExercise({
  input: (random) => readerLeaves(fewNumbers(random)),
  endless: {
    ...readerLeaves(LONG),
    situation: 'reader-stalled',
    prints: firstNumbers(LONG),
    pileLimit: 128 * KIB,
  },
  failures(random) {
    // Not the code that the lesson names: any but EPIPE is a failure.
    const breakOutput = { after: fewNumbers(random), code: 'EIO' } as const
    const after = (stage: Stage, run: Run) => expectStop(stage, run, breakOutput.after, 'EIO')
    return [{ setup: { breakOutput }, after, fault: 'hides-lost-output' }]
  },
})
