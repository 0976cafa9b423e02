import {
  type CheckName,
  lines,
  programExercise,
  type Random,
  type Run,
  type Stage,
  sentence,
  startWithInput,
  type Trial,
  times,
  unicodeLines,
} from 'stream-quest/author'

/** A few rows, which fit every buffer, while stdout takes none of them. */
function stalledTrial(
  check: CheckName,
  random: Random,
  rows: number,
  stall: (run: Run) => Promise<unknown>,
): Trial {
  const drive = async (stage: Stage, chunks: Buffer[]): Promise<void> => {
    stage.during('printer-stalled')
    const run = startWithInput(stage, [], chunks, undefined, true)
    run.endInput()
    await stall(run)
    run.release()
    await run.finish()

    const printed = run.output.toString().split('\n')
    const count = printed.indexOf('Done')
    if (count >= 0 && count < rows) stage.fail('done-too-soon', { count, rows })
    else if (count < 0 && run.exitCode === 0)
      stage.fail('rows-lost', { count: printed.length - 1, rows })
  }
  return { check, chunks: lines(random, rows).map((line) => Buffer.from(line)), drive }
}

export default programExercise({
  checks: ['errors'],
  input: (random) => ({ chunks: [...unicodeLines(random), '', '0'].map((row) => `${row}\n`) }),
  longInput: (random) => times(37, () => `${sentence(random).repeat(12)}\n`).join(''),
  moreTrials: (random) => [
    // The last row is one that waits for its footer.
    stalledTrial('slow', random, 100, (run) => run.settle()),
    // This outlasts a long sleep. A time-out may fire too, so giving up with an error is right.
    stalledTrial('errors', random, 6, (run) => run.until(() => false)),
  ],
})
